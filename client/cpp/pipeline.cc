#include "client/cpp/pipeline.h"

#include "client/cpp/wire/cluster_calls.h"

namespace cutd::client {
namespace {

void PutLeiden(const LeidenOptions& options, v1::LeidenOptions& wire) {
  const bool cpm = options.objective == Objective::kCpm;
  wire.set_objective(cpm ? v1::LeidenOptions::CPM : v1::LeidenOptions::MODULARITY);
  if (options.resolution) wire.set_resolution(*options.resolution);
  wire.set_seed(options.seed);
  wire.set_iterations(options.iterations);
}

Clusters ToClusters(v1::VertexGroups& groups) {
  GroupCollector clusters;
  clusters.Take(groups);
  return std::move(clusters).Finish();
}

std::vector<Decimal> ToDecimals(const v1::Amounts& amounts) {
  std::vector<Decimal> decimals;
  TakeAmounts(amounts, decimals);
  return decimals;
}

// The wire's enums are ours, after a 0.
absl::StatusOr<std::vector<ModifierStep>> ToSteps(const v1::ModifierSteps& wire) {
  const std::vector<Decimal> cuts = ToDecimals(wire.cuts());
  CUTD_RETURN_IF_ERROR(
      CheckColumns(cuts.size(), wire.parents(), wire.sizes(), wire.pruned(), wire.outcomes()));
  std::vector<ModifierStep> steps;
  steps.reserve(cuts.size());
  for (int i = 0; i < wire.sizes_size(); ++i) {
    const int32_t parent = wire.parents(i);
    steps.push_back({parent < 0 ? std::nullopt : std::optional<uint32_t>(parent), wire.sizes(i),
                     wire.pruned(i), cuts[i], static_cast<Outcome>(wire.outcomes(i) - 1)});
  }
  return steps;
}

}  // namespace

absl::StatusOr<LeidenClustering> Leiden(const Graph& graph, const LeidenOptions& options,
                                        std::span<const std::string> within,
                                        const CallOptions& call) {
  auto request = RequestFor<v1::FindLeidenClustersRequest>(graph, call);
  PutLeiden(options, *request.mutable_leiden());
  if (!within.empty()) CUTD_RETURN_IF_ERROR(PutVertices(within, *request.mutable_within()));
  v1::ClusteringSummary summary;
  CUTD_ASSIGN_OR_RETURN(Clustering found,
                        CallForClusters(graph, "FindLeidenClusters", request, call, &summary));
  return LeidenClustering{std::move(found), summary.quality()};
}

absl::StatusOr<ModifiedClustering> ModifyClusters(const Graph& graph,
                                                  const ModifierOptions& options,
                                                  const CallOptions& call) {
  CUTD_ASSIGN_OR_RETURN(auto request, ThresholdRequestFor<v1::ModifyClustersRequest>(
                                          graph, options.clusters, options.threshold, call));
  PutLeiden(options.leiden, *request.mutable_leiden());
  request.set_min_size(options.min_size);
  request.set_skip_pruning(!options.prune);
  request.set_include_first_clusters(options.include_first_clusters);
  v1::ModifiedClustersChunk all;
  const auto take = [&](v1::ModifyClustersResponse& part) { all.MergeFrom(part.chunk()); };
  CUTD_ASSIGN_OR_RETURN(const auto summary,
                        (CallClusterService<v1::ModifyClustersResponse, v1::ClusteringSummary>(
                            graph, "ModifyClusters", request, call, take)));
  ModifiedClustering found{
      .result = {ToClusters(*all.mutable_clusters()), ToStats(summary.stats())},
      .origins = {all.origins().begin(), all.origins().end()},
      .last_steps = {all.last_steps().begin(), all.last_steps().end()},
      .first_clusters = ToClusters(*all.mutable_first_clusters())};
  for (const int fate : all.fates()) found.fates.push_back(static_cast<Fate>(fate - 1));
  CUTD_ASSIGN_OR_RETURN(found.steps, ToSteps(all.steps()));
  CUTD_RETURN_IF_ERROR(CheckColumns(found.result.clusters.size(), found.origins, found.last_steps));
  return found;
}

absl::StatusOr<ClusteringStatistics> MeasureClusters(const Graph& graph, const Clusters& clusters,
                                                     const StatisticsOptions& options,
                                                     const CallOptions& call) {
  const std::optional<Clusters> given = clusters;
  CUTD_ASSIGN_OR_RETURN(auto request, ThresholdRequestFor<v1::CheckClustersRequest>(
                                          graph, given, options.threshold, call));
  request.mutable_statistics()->set_cpm_resolution(options.cpm_resolution);
  request.mutable_statistics()->set_modularity_resolution(options.modularity_resolution);
  CUTD_ASSIGN_OR_RETURN(CheckAnswer answer, CallForCheck(graph, request, given, call));
  const v1::ClusterCheckChunk& all = answer.columns;
  const std::vector<Decimal> inner = ToDecimals(all.inner_capacities());
  const std::vector<Decimal> boundary = ToDecimals(all.boundary_capacities());
  CUTD_RETURN_IF_ERROR(CheckColumns(clusters.size(), inner, boundary, all.edge_counts(),
                                    all.thresholds(), all.conductances(), all.modularities(),
                                    all.cpm_scores()));
  ClusteringStatistics whole{
      .covered_vertex_count = static_cast<uint64_t>(answer.summary.covered_vertex_count()),
      .modularity = answer.summary.modularity(),
      .cpm = answer.summary.cpm(),
      .stats = answer.report.stats};
  for (int i = 0; i < std::ssize(clusters); ++i) {
    whole.clusters.push_back({std::move(answer.report.clusters[i]),
                              static_cast<uint64_t>(all.edge_counts(i)), inner[i], boundary[i],
                              all.thresholds(i), all.conductances(i), all.modularities(i),
                              all.cpm_scores(i)});
  }
  return whole;
}

absl::StatusOr<DenseLayers> DensestSubgraph(const Graph& graph, bool all_layers,
                                            const CallOptions& call) {
  auto request = RequestFor<v1::FindDensestSubgraphRequest>(graph, call);
  request.set_all_layers(all_layers);
  DenseLayers found;
  GroupCollector layers;
  const auto take = [&](v1::ClusteringResponse& part) {
    layers.Take(*part.mutable_clusters());
    TakeAmounts(part.layer_capacities(), found.capacities);
  };
  CUTD_ASSIGN_OR_RETURN(const auto summary,
                        (CallClusterService<v1::ClusteringResponse, v1::ClusteringSummary>(
                            graph, "FindDensestSubgraph", request, call, take)));
  found.layers = {std::move(layers).Finish(), ToStats(summary.stats())};
  found.tolerance = summary.tolerance();
  CUTD_RETURN_IF_ERROR(CheckColumns(found.layers.clusters.size(), found.capacities));
  return found;
}

absl::StatusOr<ImprovedSet> LocalCommunity(const Graph& graph, std::span<const std::string> seeds,
                                           const CallOptions& call) {
  auto request = RequestFor<v1::FindLocalCommunityRequest>(graph, call);
  CUTD_RETURN_IF_ERROR(PutVertices(seeds, *request.mutable_seeds()));
  return CallForImprovedSet(graph, "FindLocalCommunity", request, call);
}

}  // namespace cutd::client
