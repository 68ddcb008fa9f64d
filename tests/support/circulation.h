#pragma once

#include <vector>

#include "core/graph/types.h"

namespace cutd::test {

// Whether the edges hold a directed cycle: Kahn's method.
inline bool HasCycle(Vertex vertex_count, const auto& edges) {
  std::vector<std::vector<Vertex>> heads(vertex_count);
  std::vector<size_t> entering(vertex_count);
  for (const Edge& edge : edges) {
    heads[edge.tail].push_back(edge.head);
    ++entering[edge.head];
  }
  std::vector<Vertex> order;
  for (Vertex v = 0; v < vertex_count; ++v) {
    if (entering[v] == 0) order.push_back(v);
  }
  for (size_t i = 0; i < order.size(); ++i) {
    for (const Vertex w : heads[order[i]]) {
      if (--entering[w] == 0) order.push_back(w);
    }
  }
  return order.size() < vertex_count;
}

}  // namespace cutd::test
