// Turns a list of edges into a graph, by two parallel counting sorts.
//
// The first orders the edges by their ends and merges them (sorted_edges.h). The second walks them
// in that order and places both arcs of each pair of neighbours, which leaves every vertex's arcs
// sorted. The list is freed in between. The graph is the same at any thread count.
#pragma once

#include "core/graph/edge_list.h"
#include "core/graph/graph.h"

namespace cutd {

// What it means if every edge is also listed the other way round with the same capacity.
enum class Mirroring {
  kNothing,
  kEachOnce,   // The graph is undirected, and the two listings are one edge.
  kEachTwice,  // The graph is undirected, and the two listings are parallel edges.
};

struct BuildRules {
  bool directed = false;
  bool keep_largest = false;  // Of parallel edges, which otherwise add.
  Mirroring mirroring = Mirroring::kNothing;
  int exponent = 0;  // The listed capacities count units of 10^exponent.
};

struct BuildReport {
  size_t loops = 0;
  size_t repeats = 0;    // Edges merged into one that was listed the same way round.
  size_t opposites = 0;  // Pairs of vertices that were listed both ways round.
  size_t rounded = 0;    // Capacities that moved, each by at most half a unit.
  bool mirrored = false;
};

// The ends of all edges are below names.size().
absl::StatusOr<Graph> BuildGraph(VertexNames names, EdgeList edges, const BuildRules& rules,
                                 const Context& context, BuildReport& report);

}  // namespace cutd
