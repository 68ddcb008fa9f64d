// Global minimum cuts, and clusterings made of cuts.
#pragma once

#include <absl/status/statusor.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "client/cpp/graphs.h"
#include "client/cpp/types.h"

namespace cutd::client {

using Clusters = std::vector<std::vector<std::string>>;

struct GlobalCutOptions {
  std::optional<std::vector<std::string>> within;  // Cut the subgraph that these induce.
  bool balanced = false;  // Of all minimum cuts, one whose smaller side is largest.
  bool verify = false;    // Has the server check the value by another method.
};

struct GlobalCut {
  Decimal value;
  SolveStats stats;
  bool verified = false;
  // The smaller side; in a directed graph, the one that the cut's edges leave.
  std::vector<std::string> source_side;
  uint64_t other_side_size = 0;
  std::vector<Edge> cut_edges;
};

absl::StatusOr<GlobalCut> GlobalMinCut(const Graph& graph, const GlobalCutOptions& options = {},
                                       const CallOptions& call = {});

// By set. One of fewer than two vertices has an infinite value and an empty side.
struct GlobalCuts {
  std::vector<Decimal> values;
  Clusters source_sides;
  SolveStats stats;
};

// The global minimum cut of the subgraph that each set induces.
absl::StatusOr<GlobalCuts> GlobalMinCuts(const Graph& graph, const Clusters& sets,
                                         bool balanced = false, const CallOptions& call = {});

struct Clustering {
  Clusters clusters;
  SolveStats stats;
};

struct WellConnectedOptions {
  std::optional<Clusters> clusters;  // To start from; by default the graph's components.
  std::string threshold;  // "log10" (the default), "ln", "n^0.25", "0.5n", "3" and so on.
  bool prune = false;     // First drop vertices whose degree does not exceed it.
  int64_t min_size = 0;
};

// Splits clusters along balanced minimum cuts until each one's cut exceeds the threshold.
absl::StatusOr<Clustering> WellConnectedClusters(const Graph& graph,
                                                 const WellConnectedOptions& options = {},
                                                 const CallOptions& call = {});

struct CheckedCluster {
  std::vector<std::string> vertices;
  uint64_t size = 0;  // Without repeats.
  Decimal cut;        // 0 for a single vertex.
  bool well_connected = false;
};

struct ClusterReport {
  std::vector<CheckedCluster> clusters;
  SolveStats stats;
};

// Says which of the clusters, or else of the graph's components, are well connected.
absl::StatusOr<ClusterReport> CheckClusters(const Graph& graph,
                                            const std::optional<Clusters>& clusters = {},
                                            const std::string& threshold = {},
                                            const CallOptions& call = {});

// The vertices that no cut of the graph below k separates.
absl::StatusOr<Clustering> EdgeConnectedComponents(const Graph& graph, Decimal k,
                                                   const CallOptions& call = {});
// The maximal sets whose own subgraphs have no cut below k.
absl::StatusOr<Clustering> EdgeConnectedSubgraphs(const Graph& graph, Decimal k,
                                                  const CallOptions& call = {});

struct CutClusterings {
  std::vector<Clusters> levels;  // By alpha.
  SolveStats stats;
};

// Flake, Tarjan and Tsioutsiouliklis's clusters, which merge as alpha falls.
absl::StatusOr<CutClusterings> CutClusters(const Graph& graph, std::span<const Decimal> alphas,
                                           const CallOptions& call = {});

struct KCut {
  Clustering parts;
  Decimal value;  // Between the parts: at most 2 - 2/k times the least.
};

absl::StatusOr<KCut> ApproximateKCut(const Graph& graph, int64_t k, const CallOptions& call = {});

struct SetConductance {
  Decimal cut;
  Decimal volume;
  double conductance = 0;
};

struct ImprovedSet {
  Clustering subset;  // One cluster.
  SetConductance before;
  SetConductance after;
  double tolerance = 0;  // How much lower the best ratio could be; 0 unless 128 bits are too few.
};

// The largest subset with the least ratio of cut to volume.
absl::StatusOr<ImprovedSet> ImproveConductance(const Graph& graph, std::span<const std::string> set,
                                               const CallOptions& call = {});

}  // namespace cutd::client
