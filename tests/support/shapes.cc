#include "tests/support/shapes.h"

#include <algorithm>
#include <numeric>

#include "tests/support/graphs.h"

namespace cutd::test {

std::vector<Edge> LatticeEdges(Vertex length, Vertex width, Wrap wrap) {
  const Vertex n = length * width;
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) {
    if (v + width < n || wrap != Wrap::kNone) edges.push_back({v, (v + width) % n, 1});
    if ((v + 1) % width != 0) {
      edges.push_back({v, v + 1, 1});
    } else if (wrap == Wrap::kBoth) {
      edges.push_back({v, v + 1 - width, 1});
    }
  }
  return edges;
}

Graph RandomCactus(uint64_t seed, Vertex least, Vertex most) {
  std::mt19937_64 random(seed);
  const Vertex n = least + random() % (most - least + 1);
  const Vertex longest = 1 + random() % 8;
  const Vertex reach = 1 + random() % n;  // How far back a new part may hang: little makes it deep.
  std::vector<Edge> edges;
  for (Vertex count = 1; count < n;) {
    const Vertex joint = count - 1 - random() % std::min(count, reach);
    const Vertex added = std::min<Vertex>(1 + random() % longest, n - count);
    for (Vertex i = 0; i < added; ++i)
      edges.push_back({i == 0 ? joint : count + i - 1, count + i, 1});
    count += added;
    edges.push_back({count - 1, joint, 1});
  }
  for (uint64_t chords = random() % (n / 4 + 1); chords > 0; --chords) {
    const Vertex v = random() % n;
    edges.push_back({v, static_cast<Vertex>((v + 1 + random() % 3) % n), random() % 3});
  }
  std::vector<Vertex> number(n);
  std::iota(number.begin(), number.end(), 0);
  std::shuffle(number.begin(), number.end(), random);
  for (Edge& edge : edges) edge = {number[edge.tail], number[edge.head], edge.amount};
  return Undirected(n, edges);
}

}  // namespace cutd::test
