// Running a solver in a pooled workspace.
#pragma once

#include "core/base/stoppable.h"
#include "core/flow/algorithms.h"
#include "core/flow/engine/problem.h"

namespace cutd {

// Returns work(Workspace&). After any exception but Stopped the workspace is in no known state, and
// is dropped.
template <class Work>
auto WithWorkspace(FlowNetwork& network, Work&& work) {
  std::unique_ptr<Workspace> workspace = network.TakeWorkspace();
  const auto give_back = [&] {
    workspace->Reset();
    network.ReturnWorkspace(std::move(workspace));
  };
  try {
    auto result = work(*workspace);
    give_back();
    return result;
  } catch (const Stopped&) {
    workspace->DropScratch();
    give_back();
    throw;
  }
}

inline absl::Status Solve(const Algorithm& algorithm, FlowProblem& problem) {
  PollStop();
  problem.algorithm = algorithm.name;
  ++problem.counters.flows;
  return algorithm.solve(problem);
}

}  // namespace cutd
