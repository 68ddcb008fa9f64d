#include "tests/support/graphs.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/graph/make_graph.h"

namespace cutd::test {
namespace {

using Random = std::mt19937_64;

Amount RandomCapacity(Random& random, uint64_t kind) {
  switch (kind % 8) {
    case 0:
    case 1:
      return 1;
    case 2:
      return random() % 4;
    case 3:
      return 1 + random() % 10;
    case 4:
      return 1 + random() % 1000;
    case 5:
      return Amount{1 + random() % 9} << (random() % 40);
    case 6:
      return (Amount{random() % 5} << 70) + random() % 3;
    default:
      return random() % 8 == 0 ? kInfinite : Amount{1 + random() % 5};
  }
}

// Calls join(u, v) for each edge of a random shape.
template <class Join>
void RandomShape(Random& random, Vertex n, Join join) {
  const auto scatter = [&](uint64_t count) {
    for (; count > 0; --count) {
      const Vertex u = random() % n;
      join(u, random() % n);
    }
  };
  switch (random() % 6) {
    case 0:  // Sparse, and often disconnected.
      return scatter(n / 2 + random() % (2 * n));
    case 1:  // Dense.
      return scatter(uint64_t{n} * std::min<Vertex>(n / 2, 2 + random() % 12));
    case 2:  // A tree with a few more edges.
      for (Vertex v = 1; v < n; ++v) join(v, random() % v);
      return scatter(random() % (n / 3 + 2));
    case 3: {  // Tight groups, loosely joined.
      const Vertex size = 3 + random() % 10;
      for (Vertex v = 0; v < n; ++v) {
        for (Vertex u = v - v % size; u < v; ++u) {
          if (random() % 4 != 0) join(u, v);
        }
      }
      return scatter(3 * n / size);
    }
    case 4: {  // A grid or a long strip, with holes.
      const Vertex width = 2 + random() % static_cast<Vertex>(std::sqrt(n) + 1);
      for (Vertex v = 1; v < n; ++v) {
        if (v % width != 0 && random() % 12 != 0) join(v - 1, v);
        if (v >= width && random() % 12 != 0) join(v - width, v);
      }
      return;
    }
    default:  // Hubs.
      for (Vertex v = 1; v < n; ++v) {
        for (uint64_t links = 1 + random() % 4; links > 0; --links) {
          const Vertex among = 1 + random() % v;
          join(v, random() % among);
        }
      }
  }
}

}  // namespace

Graph Undirected(Vertex vertex_count, const std::vector<Edge>& edges) {
  return MakeGraph({.names = VertexNames(vertex_count)}, edges).value();
}

Graph Directed(Vertex vertex_count, const std::vector<Edge>& edges) {
  return MakeGraph({.names = VertexNames(vertex_count), .directed = true}, edges).value();
}

Graph RandomGraph(uint64_t seed, Vertex least, Vertex most, bool directed) {
  Random random(seed);
  const Vertex n = least + random() % (most - least + 1);
  const uint64_t kind = random();
  std::vector<Vertex> number(n);
  std::iota(number.begin(), number.end(), 0);
  if (random() % 2 == 0) std::shuffle(number.begin(), number.end(), random);
  std::vector<Edge> edges;
  RandomShape(random, n, [&](Vertex u, Vertex v) {
    const uint64_t ways = directed ? 1 + random() % 3 : 1;
    if (ways & 1) edges.push_back({number[u], number[v], RandomCapacity(random, kind)});
    if (ways & 2) edges.push_back({number[v], number[u], RandomCapacity(random, kind)});
  });
  return directed ? Directed(n, edges) : Undirected(n, edges);
}

Graph WithAwkwardNames(const Graph& graph, uint64_t seed) {
  constexpr std::array kPieces = {"a", "b", "1", "0", ".0", "'",  "\"", "@", "=",  "+",
                                  "-", " ", ",", ";", "\t", "\n", "#",  "%", "//", "{",
                                  "}", "(", ")", "<", "&",  "\\", "|",  "é", "NA", "source"};
  std::mt19937_64 random(seed);
  std::vector<std::string> names;
  while (names.size() < graph.vertex_count()) {
    std::string name;
    for (uint64_t count = 1 + random() % 3; count > 0; --count)
      name += kPieces[random() % kPieces.size()];
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  }
  return MakeGraph({VertexNames(names), graph.directed(), graph.exponent()}, EdgesOf(graph))
      .value();
}

std::vector<Edge> EdgesOf(const Graph& graph) {
  std::vector<Edge> edges;
  graph.ForEachEdge([&](const Edge& edge) { edges.push_back(edge); });
  return edges;
}

}  // namespace cutd::test
