#pragma once

#include "core/flow/engine/problem.h"

namespace cutd {

absl::Status SolveAuto(FlowProblem& problem);

}  // namespace cutd
