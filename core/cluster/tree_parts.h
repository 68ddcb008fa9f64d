#pragma once

#include "core/base/polled_loop.h"
#include "core/base/status.h"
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
  CUTD_RETURN_IF_ERROR(PolledLoop(context, n, [&](Vertex node) {
    if (tree.parents[node] == kNoVertex || !keeps(node)) return;
    const auto [larger, smaller] = groups.LargerFirst(node, tree.parents[node]);
    groups.Absorb(larger, smaller);
  }));
  Array<Vertex> labels(n);
  CUTD_RETURN_IF_ERROR(PolledLoop(context, n, [&](Vertex v) { labels[v] = groups.Leader(v); }));
  result.clusters = GroupByLabel(labels);
  return result;
}

}  // namespace cutd
