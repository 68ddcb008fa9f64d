// Well-connected clusters: those whose minimum cut exceeds a threshold that grows with their size.
//
// A cluster that falls short is split along a most balanced minimum cut, and so is each side in
// turn. Where such cuts only chip at a large cluster, they are found locally (see peel/).
#pragma once

#include <optional>

#include "core/cluster/clustering.h"
#include "core/cluster/threshold.h"
#include "core/cut/global/global_cut.h"

namespace cutd {

struct WellConnectedRules {
  Threshold threshold;
  // Before each cut, drop the vertex of least degree for as long as that is a weak cut.
  bool prune = false;
  size_t min_size = 0;  // Smaller clusters are left out. Single vertices always are.
};

// Starts from the graph's components if there are no `clusters`. Fails if they overlap.
absl::StatusOr<Clustering> WellConnectedClusters(const Graph& graph,
                                                 const std::optional<VertexSets>& clusters,
                                                 const WellConnectedRules& rules,
                                                 const Context& context = {});

struct ClusterReport {
  Clustering checked;  // As they were given, or the components.
  // By cluster. One of fewer than two vertices has a cut of 0.
  GlobalCuts cuts;
  Array<uint8_t> well_connected;
};

// Checks the graph's components if there are no `clusters`.
absl::StatusOr<ClusterReport> ReportOnClusters(const Graph& graph,
                                               std::optional<VertexSets> clusters,
                                               const Threshold& threshold,
                                               const Context& context = {});

}  // namespace cutd
