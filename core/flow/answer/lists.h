// Lookups in the sorted lists of edges that answers are made of.
#pragma once

#include <algorithm>
#include <span>
#include <utility>

#include "core/graph/types.h"

namespace cutd {

inline constexpr size_t kNotListed = ~size_t{0};

inline std::pair<Vertex, Vertex> EndsOf(const Edge& edge) { return {edge.tail, edge.head}; }

// Where the first edge that leaves `tail` stands among sorted edges, or kNotListed.
inline size_t FindTail(std::span<const Edge> edges, Vertex tail) {
  const auto at = std::ranges::lower_bound(edges, tail, {}, &Edge::tail);
  return at != edges.end() && at->tail == tail ? at - edges.begin() : kNotListed;
}

inline size_t FindEdge(std::span<const Edge> edges, Vertex tail, Vertex head) {
  const auto at = std::ranges::lower_bound(edges, std::pair(tail, head), {}, EndsOf);
  return at != edges.end() && EndsOf(*at) == std::pair(tail, head) ? at - edges.begin()
                                                                   : kNotListed;
}

}  // namespace cutd
