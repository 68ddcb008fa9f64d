// The k-vertex-connected components of an undirected graph, and their hierarchy.
//
// Such a component is a maximal set of more than k vertices that stays connected without any k - 1
// of them. It lies in one block of the k-core, and on one side of every smaller separator, if the
// separator is counted to both. So pieces are cut down by those rules until none applies. One sweep
// (see sweep.h) splits off all the sides that it meets, and what is left is swept again.
//
// Moody and White, "Structural Cohesion and Embeddedness", 2003.
#pragma once

#include "core/base/context.h"
#include "core/base/counters.h"
#include "core/graph/graph.h"
#include "core/graph/vertex_sets.h"

namespace cutd {

struct CohesiveBlocks {
  VertexSets blocks;  // Each is sorted. Of those with one parent, the largest come first.
  // Only in a hierarchy, by block. It is a component for each k above its parent's cohesion, up to
  // its own.
  Array<Vertex> cohesions;
  Array<int64_t> parents;  // An earlier block, or -1.
  Counters counters;
  Reservation reservation;
};

// k is at least 1.
absl::StatusOr<CohesiveBlocks> VertexConnectedComponents(const Graph& graph, uint64_t k,
                                                         const Context& context = {});

// Each set that is such a component for some k, once.
absl::StatusOr<CohesiveBlocks> CohesionHierarchy(const Graph& graph, const Context& context = {});

}  // namespace cutd
