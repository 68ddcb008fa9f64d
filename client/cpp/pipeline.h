// Leiden, the Connectivity Modifier, statistics, and dense and local clusters. cluster.proto
// defines each.
#pragma once

#include "client/cpp/clusters.h"

namespace cutd::client {

enum class Objective { kCpm, kModularity };

struct LeidenOptions {
  Objective objective = Objective::kCpm;
  std::optional<double> resolution;  // By default 0.01 for CPM, and 1 for modularity.
  uint64_t seed = 0;
  int iterations = 2;
};

struct LeidenClustering {
  Clustering partition;
  double quality = 0;  // The objective's value.
};

// Clusters the graph, or the subgraph that `within` induces if it is not empty.
absl::StatusOr<LeidenClustering> Leiden(const Graph& graph, const LeidenOptions& options = {},
                                        std::span<const std::string> within = {},
                                        const CallOptions& call = {});

struct ModifierOptions {
  std::optional<Clusters> clusters;  // To start from; by default Leiden's.
  LeidenOptions leiden;
  std::string threshold;  // As in WellConnectedOptions.
  int64_t min_size = 11;
  bool prune = true;
  bool include_first_clusters = false;  // If they are Leiden's.
};

enum class Fate { kExtant, kReduced, kSplit, kDegraded };
enum class Outcome { kKept, kCut, kTooSmall, kTree };

// One cluster that the modifier examined.
struct ModifierStep {
  std::optional<uint32_t> parent;  // The step that was cut. A first cluster has none.
  uint32_t size = 0;               // Before pruning.
  uint32_t pruned = 0;
  Decimal cut;  // With Outcome::kCut.
  Outcome outcome = Outcome::kKept;
};

struct ModifiedClustering {
  Clustering result;
  std::vector<uint32_t> origins;     // By final cluster: the first cluster that it comes from,
  std::vector<uint32_t> last_steps;  // and the step that kept it.
  std::vector<Fate> fates;           // By first cluster.
  std::vector<ModifierStep> steps;   // The first clusters in their order, then their descendants.
  Clusters first_clusters;
};

// Cuts each weak cluster, clusters its sides anew, and goes on until all are well connected.
absl::StatusOr<ModifiedClustering> ModifyClusters(const Graph& graph,
                                                  const ModifierOptions& options = {},
                                                  const CallOptions& call = {});

struct StatisticsOptions {
  std::string threshold;
  double cpm_resolution = 0.01;
  double modularity_resolution = 1;
};

struct ClusterStatistics : CheckedCluster {
  uint64_t edge_count = 0;
  Decimal inner_capacity;
  Decimal boundary_capacity;
  double threshold = 0;  // At its size.
  double conductance = 0;
  double modularity = 0;
  double cpm = 0;
};

struct ClusteringStatistics {
  std::vector<ClusterStatistics> clusters;
  uint64_t covered_vertex_count = 0;  // In clusters of two or more.
  double modularity = 0;
  double cpm = 0;
  SolveStats stats;
};

absl::StatusOr<ClusteringStatistics> MeasureClusters(const Graph& graph, const Clusters& clusters,
                                                     const StatisticsOptions& options = {},
                                                     const CallOptions& call = {});

struct DenseLayers {
  Clustering layers;                // The densest first.
  std::vector<Decimal> capacities;  // Of the edges inside each layer, and to earlier ones.
  double tolerance = 0;  // The most that a density is off; 0 unless 128 bits are too few.
};

// The largest set with the most capacity per vertex, or with `all_layers` the dense decomposition.
absl::StatusOr<DenseLayers> DensestSubgraph(const Graph& graph, bool all_layers = false,
                                            const CallOptions& call = {});

// A set of low conductance that holds the seeds. `before` is the set of the PageRank sweep.
absl::StatusOr<ImprovedSet> LocalCommunity(const Graph& graph, std::span<const std::string> seeds,
                                           const CallOptions& call = {});

}  // namespace cutd::client
