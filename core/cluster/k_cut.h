// Saran and Vazirani's minimum k-cut: the parts that the cut tree falls into without its k - 1
// lightest edges. The capacity between them is at most 2 - 2/k times the least. Linear time.
#pragma once

#include "core/cluster/clustering.h"
#include "core/cut/cut_tree.h"

namespace cutd {

struct KCut {
  Clustering parts;
  Amount value = 0;  // Of the edges between parts, as reported.
};

// Fails on a directed graph, or unless k is from 1 to the number of vertices.
absl::Status CheckKCut(const Graph& graph, int64_t k);

// `tree` is the graph's cut tree of all vertices.
absl::StatusOr<KCut> ApproximateKCut(const Graph& graph, const CutTree& tree, int64_t k,
                                     const Context& context = {});

}  // namespace cutd
