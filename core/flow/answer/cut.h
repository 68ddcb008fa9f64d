// Reading a minimum cut off a solved problem.
//
// One search of the residual network, from the sources or backwards from the sinks, marks an
// extreme side. The cost is that of the marked vertices' edges, and of the lists that are wanted.
#pragma once

#include "core/flow/algorithms.h"
#include "core/flow/engine/problem.h"

namespace cutd {

// Fills in the wanted ones of source_side and cut_edges. `solved` has reached Goal::kCut, or
// Goal::kFlow if the query asks for the fewest edges, which takes a second flow by `algorithm`.
absl::Status ReadCut(const FlowProblem& solved, const CapacityPlan& plan, const FlowQuery& query,
                     Wanted wanted, const Algorithm& algorithm, FlowAnswer& answer);

}  // namespace cutd
