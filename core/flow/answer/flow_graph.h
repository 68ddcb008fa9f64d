// The arcs that carry a flow, as a graph of their own, in which cycles are cancelled.
//
// A depth-first search follows the flow. Where it meets itself, it takes from that cycle as much as
// all its arcs have, and goes back to the first that is then empty. If the cycles are many and
// long, it starts again on link-cut trees, as Sleator and Tarjan do: O(m log n).
#pragma once

#include <span>

#include "core/base/context.h"
#include "core/flow/engine/validate.h"
#include "core/flow/query.h"

namespace cutd {

struct FlowGraph {
  static size_t Bytes(size_t nodes, size_t arcs);

  FlowGraph(Vertex node_count, Array<Edge> flows);

  Vertex node_count() const { return first.size() - 1; }
  // Returns the nodes, each after all that it still sends flow to.
  Array<Vertex> CancelCycles();

  Array<Edge> arcs;    // In the order given.
  Array<Arc> first;    // The arcs that leave v are listed from first[v] to first[v + 1]
  Array<Arc> leaving;  // in this.
  Reservation reservation;
};

inline constexpr Vertex kAllSources = 0;
inline constexpr Vertex kAllSinks = 1;

// The graph of an answer's flows, with one node for the sources and one for the sinks. Its size
// follows the flows, not `vertex_count`.
absl::StatusOr<FlowGraph> ContractTerminals(std::span<const Edge> flows, Vertex vertex_count,
                                            const Terminals& terminals, const Context& context);

// Drops all flow that runs in a circle, from one source to another, or from one sink to another.
absl::Status DropCirculation(Array<Edge>& flows, Vertex vertex_count, const Terminals& terminals,
                             const Context& context);

}  // namespace cutd
