// DinitzOPT, after Bläsius, Friedrich and Weyand.
#pragma once

#include "core/flow/engine/problem.h"

namespace cutd {

// Always leaves a true flow, and honours the problem's work limit.
absl::Status SolveDinitzOpt(FlowProblem& problem);

}  // namespace cutd
