// The contract between a solver and its caller.
//
// A solver is a function Status(FlowProblem&). It takes the arcs from `graph` and every capacity
// from the workspace's residuals, never from the graph: a query may bring its own. They obey the
// rules of Capacity, and infinite ones are merely large. The residuals hold a true flow at entry,
// which is zero unless another solver has begun the work.
//
//   absl::Status SolveSomehow(FlowProblem& problem) {
//     return SolveOnResiduals(problem, [&](auto& residuals) { ... });
//   }
//
// A solver that fails or is stopped may leave anything in the residuals.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string_view>

#include "core/base/context.h"
#include "core/base/stoppable.h"
#include "core/flow/engine/workspace.h"
#include "core/flow/network.h"
#include "core/flow/query.h"

namespace cutd {

// What a solver must leave in the residuals. It may always do more.
enum class Goal {
  kValue,  // Anything.
  // A pseudoflow with no residual path from a source or an excess to a sink or a deficit.
  // A maximum preflow is one. Both extreme sides follow from it by one search.
  kCut,
  kFlow,  // A maximum flow.
};

inline constexpr uint64_t kNoWorkLimit = std::numeric_limits<uint64_t>::max();

struct FlowProblem {
  const Graph& graph;
  FlowNetwork& network;  // For layouts.
  Workspace& workspace;
  const Context& context;
  // Sorted, distinct, disjoint and not empty.
  std::span<const Vertex> sources;
  std::span<const Vertex> sinks;
  Goal goal = Goal::kValue;
  SolverOptions options;
  // A solver that honours these gives up once counters.arcs_scanned or counters.phases has reached
  // its limit. It then sets `gave_up` and leaves a true flow, from which any solver can go on.
  uint64_t work_limit = kNoWorkLimit;
  uint64_t phase_limit = kNoWorkLimit;

  // What the solver reports.
  Amount value = 0;  // It adds what it sent.
  bool gave_up = false;
  Counters counters;           // It adds to all but `flows`.
  std::string_view algorithm;  // Preset to the solver's name. "auto" puts its choice here.
  // For Goal::kCut: the vertices other than terminals that take in more, or less, than they send.
  Array<Vertex> excesses;
  Array<Vertex> deficits;
};

// Returns solve(Residuals<C>&), a Status, under Stoppable().
template <class Solve>
absl::Status SolveOnResiduals(FlowProblem& problem, Solve&& solve) {
  absl::Status status =
      Stoppable(problem.context, [&] { return problem.workspace.WithResiduals(solve); });
  if (absl::IsCancelled(status)) problem.workspace.DropScratch();  // It may be half updated.
  return status;
}

}  // namespace cutd
