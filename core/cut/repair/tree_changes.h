// The edges in which the cut trees of two versions of a graph differ, in linear time.
//
// Vertices are the same if their names are, and it does not matter which end of an edge is the
// child.
#pragma once

#include "core/cut/repair/tree_repair.h"

namespace cutd {

// Each list runs from child to parent, by the child's index. A reweighed edge is in both.
struct TreeChanges {
  Array<Edge> old_edges;  // With the indices and units of the earlier version.
  Array<Edge> new_edges;
  const VertexNames* old_names = nullptr;  // Those of `graph` or of one of the edits.
  Reservation reservation;
};

// `edits` made `graph` of the version whose tree is `old`, and whose unit is 10^`old_exponent`.
absl::StatusOr<TreeChanges> CompareTrees(const Graph& graph, const CutTree& tree,
                                         const CutTree& old, int old_exponent, EditChain edits,
                                         const Context& context = {});

}  // namespace cutd
