#include "core/flow/solvers/auto.h"

#include "core/flow/solvers/dinitz_opt.h"

namespace cutd {

absl::Status SolveAuto(FlowProblem& problem) {
  problem.algorithm = "dinitz-opt";
  return SolveDinitzOpt(problem);
}

}  // namespace cutd
