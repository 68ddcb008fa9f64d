// Reading the flow on each edge off a solved problem, at the cost of the arcs that it touched.
#pragma once

#include "core/flow/engine/problem.h"

namespace cutd {

// Fills in answer.flows: those of `solved`, which has reached Goal::kFlow, or one path of infinite
// edges if the answer's value is infinite.
absl::Status ReadFlows(const FlowProblem& solved, const CapacityPlan& plan, FlowAnswer& answer);

}  // namespace cutd
