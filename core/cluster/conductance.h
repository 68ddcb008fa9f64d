// Improving a set's conductance by maximum flows: MQI, by Lang and Rao.
//
// A set's volume is the sum of its vertices' weighted degrees. If the set has the ratio a/b of cut
// to volume, one minimum cut finds the subset S that minimises b cut(S) - a volume(S). That has a
// lower ratio if any subset has, and holds all the best ones, so the step is repeated in it.
// The cost follows the set's volume, not the graph.
#pragma once

#include <span>

#include "core/cluster/clustering.h"

namespace cutd {

struct SetConductance {
  Amount cut = 0;
  Amount volume = 0;
  double conductance = 0;  // The cut over the smaller of the set's volume and that of the rest.
};

struct ImprovedSet {
  Clustering subset;  // One cluster.
  SetConductance before;
  SetConductance after;
  // 0 if the subset is proven best. If a cut times a volume passes 128 bits, a/b is rounded down,
  // and the best ratio may be lower by this much.
  double tolerance = 0;
};

// The largest subset of `set` with the least ratio. Vertices may repeat and come in any order.
// Fails if the set or the rest of the graph has no volume, or the set's is infinite.
absl::StatusOr<ImprovedSet> ImproveConductance(const Graph& graph, std::span<const Vertex> set,
                                               const Context& context = {});

}  // namespace cutd
