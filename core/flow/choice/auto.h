// Chooses a solver from cheap features of the problem; docs/solvers.md has the rules.
//
// DinitzOPT and the search trees are the fastest where they suit and by far the slowest where they
// do not, so they run on a budget. A solver that is never far off then goes on from their flow.
#pragma once

#include "core/flow/engine/problem.h"

namespace cutd {

absl::Status SolveAuto(FlowProblem& problem);

// Whether more than one thread could be of use to it. Takes time in the number of terminals, which
// must be vertices of the graph.
bool AutoMayUseThreads(const Graph& graph, std::span<const Vertex> sources,
                       std::span<const Vertex> sinks);

}  // namespace cutd
