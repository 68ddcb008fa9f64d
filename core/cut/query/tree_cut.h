// The minimum cuts that a tree holds, with their sides and edges, without a flow.
//
// Listing a side costs its size (and a sort). Listing the edges costs the arcs of the smaller side.
// Such a cut is a minimum one, but its side need be neither the smallest nor the largest.
#pragma once

#include "core/cut/query/bottlenecks.h"
#include "core/cut/query/tree_index.h"
#include "core/graph/graph.h"

namespace cutd {

struct TreeCutParts {
  bool side = false;
  bool edges = false;
};

struct TreeCut {
  Amount value = 0;
  // The ends of the tree edge: two vertices that this cut separates at the least cost.
  Vertex inside = kNoVertex;
  Vertex outside = kNoVertex;
  Vertex side_size = 0;
  Array<Vertex> side;  // Sorted.
  Array<Edge> edges;   // Each from the side to the rest, sorted by tail and head.
  Reservation reservation;
};

// A minimum cut between two vertices, with the side of `source`. Also walks the path between them.
absl::StatusOr<TreeCut> CutBetween(const Graph& graph, const TreeIndex& index, Vertex source,
                                   Vertex sink, TreeCutParts parts, const Context& context = {});

// The cut of the tree's edge of this rank by weight, from 0, with its smaller side.
absl::StatusOr<TreeCut> WeakestCut(const Graph& graph, const TreeIndex& index, size_t rank,
                                   TreeCutParts parts, const Context& context = {});
// That side's size, in constant time. The tree has an edge of this rank.
Vertex WeakestSideSize(const TreeIndex& index, size_t rank);

// One of the bottlenecks that were found in this tree, with the vertices that it cuts off.
absl::StatusOr<TreeCut> BottleneckCut(const Graph& graph, const TreeIndex& index,
                                      const Bottlenecks& found, size_t rank, TreeCutParts parts,
                                      const Context& context = {});

}  // namespace cutd
