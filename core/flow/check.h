// The certificate checker, which shares no code with the solvers.
//
// A feasible flow and a cut of equal value prove each other optimal, and a path without a limit
// proves an infinite value. The cost is that of the flow and of the source side's edges.
#pragma once

#include "core/base/context.h"
#include "core/flow/query.h"
#include "core/graph/graph.h"

namespace cutd {

// `query` is one that MaxFlow accepts. `answer` must hold its source side, cut and flows, and its
// paths if the query wants them. Fails with INTERNAL and the first fault found.
absl::Status CheckAnswer(const Graph& graph, const FlowQuery& query, const FlowAnswer& answer,
                         const Context& context = {});

}  // namespace cutd
