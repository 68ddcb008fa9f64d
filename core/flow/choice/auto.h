// Chooses a solver from cheap features of the problem; docs/solvers.md has the rules.
//
// DinitzOPT and the search trees are the fastest solvers on some graphs and by far the slowest on
// others, so they run on a budget of scanned arcs. If they use it up, a whole-graph solver, whose
// time varies much less, continues from their flow. Arcs are counted rather than seconds, so the
// same problem with the same threads always gets the same solver.
#pragma once

#include "core/flow/engine/problem.h"

namespace cutd {

absl::Status SolveAuto(FlowProblem& problem);

// Whether more than one thread could be of use to it. Takes time in the number of terminals, which
// must be vertices of the graph.
bool AutoMayUseThreads(const Graph& graph, std::span<const Vertex> sources,
                       std::span<const Vertex> sinks);

}  // namespace cutd
