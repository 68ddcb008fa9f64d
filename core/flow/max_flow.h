// Maximum flows and minimum cuts: the way into this folder.
//
// The calls are thread-safe. They fail with INVALID_ARGUMENT on a bad query, CANCELLED when the
// context stops them and RESOURCE_EXHAUSTED past its memory. Once a network has a workspace, a
// query costs what its solver looks at plus the size of its answer.
#pragma once

#include "core/base/context.h"
#include "core/flow/algorithms.h"
#include "core/flow/network.h"
#include "core/flow/query.h"

namespace cutd {

absl::StatusOr<FlowAnswer> MaxFlow(FlowNetwork& network, const FlowQuery& query,
                                   const Context& context = {});

// The value of each pair, solved one by one and spread over the context's threads.
absl::StatusOr<PairsAnswer> MaxFlowValues(FlowNetwork& network, const PairsQuery& query,
                                          const Context& context = {});

// Whether MaxFlow could gain from more than one thread. `algorithm` is the query's, and the
// terminals are vertices of the graph.
bool MayUseThreads(const Algorithm& algorithm, const Graph& graph, const FlowQuery& query);

}  // namespace cutd
