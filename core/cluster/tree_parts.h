#pragma once

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cluster/clustering.h"
#include "core/cut/cut_tree.h"
#include "core/cut/query/node_groups.h"

namespace cutd {

// The parts of a cut tree that has only the edges for which keeps(lower node) holds.
template <class Keeps>
absl::StatusOr<Clustering> TreeParts(const CutTree& tree, Keeps&& keeps, const Context& context) {
  const Vertex n = tree.node_count();
  CUTD_ASSIGN_OR_RETURN(Clustering result, StartClustering(n, context));
  NodeGroups groups(n);
  for (Vertex node = 0; node < n; ++node) {
    PollStop();
    if (tree.parents[node] == kNoVertex || !keeps(node)) continue;
    const auto [larger, smaller] = groups.LargerFirst(node, tree.parents[node]);
    groups.Absorb(larger, smaller);
  }
  Array<Vertex> labels(n);
  for (Vertex v = 0; v < n; ++v) {
    PollStop();
    labels[v] = groups.Leader(v);
  }
  result.clusters = GroupByLabel(labels);
  return result;
}

}  // namespace cutd
