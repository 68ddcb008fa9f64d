// Two partitions by edge connectivity. In a k-edge-connected component no cut of the graph below k
// parts two vertices. A k-edge-connected subgraph has no such cut by itself, without help from
// vertices outside it, so it lies inside a component and may be much smaller.
//
// Subgraphs are found by peeling off vertices of degree below k, then splitting along all the light
// cuts that one sweep of a growing source meets, and again in each part.
#pragma once

#include "core/cluster/clustering.h"
#include "core/cut/cut_tree.h"

namespace cutd {

// Fails on a directed graph, or unless k is positive.
absl::Status CheckEdgeConnectivity(const Graph& graph, Decimal k);

// `tree` is the graph's cut tree of all vertices.
absl::StatusOr<Clustering> EdgeConnectedComponents(const Graph& graph, const CutTree& tree,
                                                   Decimal k, const Context& context = {});

// The maximal ones, with every other vertex alone.
absl::StatusOr<Clustering> EdgeConnectedSubgraphs(const Graph& graph, Decimal k,
                                                  const Context& context = {});

}  // namespace cutd
