// Boykov and Kolmogorov's search trees, for a flow that need not look at the whole graph.
//
// One tree grows from each end, at the same pace, and flow goes along both wherever they touch.
// Where Dinitz's method searches anew for each length of path, the trees are only mended, so an
// uneven mesh or a hub's close-knit surroundings are searched about once. It ends when either tree
// is complete, or either end's arcs are full. There is no polynomial bound on the number of paths.
#pragma once

#include "core/flow/engine/problem.h"

namespace cutd {

// Always leaves a true flow, and honours the problem's work limit. Under one, it also gives up
// once nearly all its work goes into long paths and mending.
absl::Status SolveSearchTrees(FlowProblem& problem);

}  // namespace cutd
