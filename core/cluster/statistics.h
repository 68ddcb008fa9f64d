// What is reported of a clustering, for each cluster and for the whole. Minimum cuts cost more, and
// come from ReportOnClusters.
#pragma once

#include "core/cluster/clustering.h"

namespace cutd {

struct Resolutions {
  double cpm = kCpmResolution;
  double modularity = 1;
};

struct ClusterStatistics {
  Amount inner = 0;     // The capacity of the edges inside it,
  Amount boundary = 0;  // and of those that leave it.
  uint64_t edges = 0;   // Inside it.
  double conductance = 0;
  double modularity = 0;  // Its term in each objective: see leiden.h.
  double cpm = 0;
};

struct ClusteringStatistics {
  Array<ClusterStatistics> clusters;
  Vertex covered = 0;  // Vertices in clusters of two or more.
  // The sums over the clusters, with each vertex that is in none as one more.
  double modularity = 0;
  double cpm = 0;
  Reservation reservation;
};

// Clusters may overlap, and their vertices may repeat. Fails on an infinite edge.
absl::StatusOr<ClusteringStatistics> MeasureClusters(const Graph& graph, const VertexSets& clusters,
                                                     Resolutions resolutions = {},
                                                     const Context& context = {});

}  // namespace cutd
