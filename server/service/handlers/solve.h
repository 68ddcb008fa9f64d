// Answers flow questions by a solver or, where the request leaves that open, by the cut tree.
#pragma once

#include "core/flow/query.h"
#include "server/service/call.h"

namespace cutd::server {

// In both, the call has pinned `graph`.

absl::StatusOr<FlowAnswer> SolveFlow(Call& call, ServedGraph& graph, const FlowQuery& query);

// `how` has the algorithm and the like, but no pairs. The two lists are equally long.
absl::StatusOr<PairsAnswer> SolvePairs(Call& call, ServedGraph& graph,
                                       std::span<const Vertex> sources,
                                       std::span<const Vertex> sinks, PairsQuery how);

}  // namespace cutd::server
