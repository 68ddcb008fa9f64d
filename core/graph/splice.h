// A copy of a graph's arrays in which some arcs are changed, put in or left out.
//
// The runs between the changes are copied whole. Only the twins need arithmetic: each moves by as
// many places as were put in before it, which a table gives for all but a few blocks of arcs.
#pragma once

#include <span>

#include "core/base/context.h"
#include "core/graph/graph.h"

namespace cutd {

inline constexpr Amount kNoEdge = -1;

// What an arc becomes. An arc goes if neither it nor its twin is an edge.
struct ArcChange {
  Vertex tail;
  Vertex head;
  bool goes;
  Amount capacity;  // As it is to be stored, or kNoEdge.
};

// Fills in the arrays of `parts`, whose names and totals are set. The capacities keep their type.
// `changes` is sorted by tail and head, and lists the twin of each arc too.
absl::Status Splice(const Graph& graph, std::span<const ArcChange> changes, Graph::Parts& parts,
                    const Context& context);

}  // namespace cutd
