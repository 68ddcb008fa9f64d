#pragma once

#include "core/base/context.h"
#include "core/cut/cut_tree.h"
#include "core/graph/graph.h"

namespace cutd {

// Checks that `tree` is a tree over the graph's vertices, and that each of its edges weighs as much
// as the graph's edges between its two sides. So every value that the tree gives is that of a real
// cut; that none is smaller would take the flows again.
//
// A graph edge crosses the cuts on the tree path between its ends. So it is added at both ends and
// taken off twice at their lowest common ancestor (found offline, after Tarjan), and a subtree's
// sum is its cut. Near-linear time.
absl::Status CheckCutTree(const Graph& graph, const CutTree& tree, const Context& context = {});

}  // namespace cutd
