#pragma once

#include "tests/support/graphs.h"

namespace cutd::test {

// A RandomGraph with capacities below 1,000, so that products of them are exact.
inline Graph RandomModestGraph(uint64_t seed, Vertex least, Vertex most) {
  const Graph shape = RandomGraph(seed, least, most);
  std::vector<Edge> edges = EdgesOf(shape);
  for (Edge& edge : edges) edge.amount %= 1000;
  return Undirected(shape.vertex_count(), edges);
}

// Groups of consecutive vertices. Pairs are joined with these chances in a thousand.
inline Graph PlantedGroups(uint64_t seed, Vertex groups, Vertex size, int inside, int between) {
  std::mt19937 random(seed);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < groups * size; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      const int chance = u / size == v / size ? inside : between;
      if (static_cast<int>(random() % 1000) < chance) edges.push_back({u, v, 1});
    }
  }
  return Undirected(groups * size, edges);
}

}  // namespace cutd::test
