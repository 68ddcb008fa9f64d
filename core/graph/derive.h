// New graphs made of a part of another, or of the same without directions or capacities.
//
// The filters only mark vertices, a pass each. Two more passes count and copy the arcs that stay.
// The k-core is peeled after Batagelj and Zaversnik, and strong components are Tarjan's.
#pragma once

#include <optional>
#include <span>

#include "core/base/context.h"
#include "core/graph/graph.h"

namespace cutd {

// The steps apply in this order.
struct Derivation {
  std::optional<std::span<const Vertex>> within;  // In any order. Repeats do no harm.
  Decimal min_capacity;                           // Lighter edges go; their vertices stay.
  uint64_t core = 0;                              // Edges in and out count together.
  bool largest_component = false;  // A strong one, if directed. The lowest vertex breaks ties.
  // Opposite edges add, unless every edge has an opposite one of the same capacity.
  bool undirected = false;
  bool unweighted = false;
};

struct DerivedGraph {
  Graph graph;
  Array<Vertex> new_indices;  // By old vertex, or kNoVertex. Vertices keep their order and names.
  bool mirrored = false;      // Each pair of opposite edges was taken as one edge.
  Reservation reservation;
};

absl::StatusOr<DerivedGraph> Derive(const Graph& graph, const Derivation& how,
                                    const Context& context = {});

}  // namespace cutd
