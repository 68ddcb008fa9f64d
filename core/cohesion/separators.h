// All minimum separators of an undirected graph, up to a limit: there may be exponentially many.
//
// With connectivity k, a sweep for k + 1 (see sweep.h) fails at a vertex of some side of each. The
// separators around that vertex are the closed sets of its residual graph, as in Kanevsky's method.
// Only connected sides are grown, so each step gives a separator, at the cost of k short searches.
#pragma once

#include "core/base/context.h"
#include "core/base/counters.h"
#include "core/graph/graph.h"
#include "core/graph/vertex_sets.h"

namespace cutd {

struct Separators {
  Vertex connectivity = 0;
  VertexSets sets;  // Sorted, as is each. A graph that is complete or not connected has none.
  bool limit_reached = false;  // There are more.
  Counters counters;
  Reservation reservation;
};

// Fails if there are fewer than two vertices.
absl::StatusOr<Separators> MinimumSeparators(const Graph& graph, uint64_t limit = 1000,
                                             const Context& context = {});

}  // namespace cutd
