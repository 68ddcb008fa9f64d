// Goldberg and Tarjan's push-relabel, always discharging an active vertex of the highest label.
//
// A discharge finds a short admissible path before it pushes, relabelling where the path ends too
// soon (Goldberg's partial augment-relabel), so that excess seldom enters a dead end. A label that
// no vertex holds strands all above it (the gap rule). Now and then a search makes labels exact,
// from the lowest level that a push has reached since the last one. O(n^2 sqrt(m)).
//
// Goldberg, "The Partial Augment-Relabel Algorithm for the Maximum Flow Problem", 2008.
// classic/classic_preflow.h describes and cites push-relabel itself.
#pragma once

#include "core/flow/engine/problem.h"
#include "core/flow/whole_graph/excess_network.h"

namespace cutd {

absl::Status SolveHighestLabel(FlowProblem& problem);

// For a solver that hands over: finishes from any pseudoflow, in the memory that is named.
template <Capacity C>
Counters FinishByHighestLabel(const ExcessNetwork<C>& net, const FlowProblem& problem);
size_t HighestLabelBytes(const Graph& graph);

}  // namespace cutd
