// Boykov and Kolmogorov's search trees, for a flow that need not look at the whole graph.
//
// One tree grows from each end, at the same pace, and flow goes along both wherever they touch.
// Dinitz's method searches anew for each path length. The trees are only repaired ("mended") after
// an augmentation, so a mesh or a hub's dense neighbourhood is searched about once. It ends when
// either tree cannot grow, or the arcs of all sources or all sinks are saturated. There is no
// polynomial bound on the number of paths. whole_graph/boykov_kolmogorov.h cites the paper.
#pragma once

#include "core/flow/engine/problem.h"

namespace cutd {

// Always leaves a true flow, and honours the problem's work limit. Under one, it also gives up
// once nearly all its work goes into long paths and mending.
absl::Status SolveSearchTrees(FlowProblem& problem);

}  // namespace cutd
