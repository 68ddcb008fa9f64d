#include "client/cpp/clusters.h"

#include "client/cpp/wire/cluster_calls.h"

namespace cutd::client {
namespace {

absl::StatusOr<Clustering> CallForEdgeConnected(const Graph& graph, const std::string& method,
                                                Decimal k, const CallOptions& call) {
  auto request = RequestFor<v1::FindEdgeConnectedRequest>(graph, call);
  PutAmount(k, *request.mutable_k());
  return CallForClusters(graph, method, request, call);
}

}  // namespace

absl::StatusOr<GlobalCut> GlobalMinCut(const Graph& graph, const GlobalCutOptions& options,
                                       const CallOptions& call) {
  auto request = RequestFor<v1::ComputeGlobalCutRequest>(graph, call);
  if (options.within) CUTD_RETURN_IF_ERROR(PutVertices(*options.within, *request.mutable_within()));
  request.set_balanced(options.balanced);
  request.set_verify(options.verify);
  request.set_include_source_side(true);
  request.set_include_cut_edges(true);
  std::vector<std::string> side;
  EdgeCollector edges;
  const auto take = [&](v1::ComputeGlobalCutResponse& part) {
    TakeVertices(*part.mutable_chunk()->mutable_source_side(), side);
    edges.Take(*part.mutable_chunk()->mutable_cut_edges());
  };
  CUTD_ASSIGN_OR_RETURN(const auto summary,
                        (CallClusterService<v1::ComputeGlobalCutResponse, v1::GlobalCutSummary>(
                            graph, "ComputeGlobalCut", request, call, take)));
  return GlobalCut{.value = ToDecimal(summary.value()),
                   .stats = ToStats(summary.stats()),
                   .verified = summary.verified(),
                   .source_side = std::move(side),
                   .other_side_size = static_cast<uint64_t>(summary.other_side_size()),
                   .cut_edges = std::move(edges).Finish()};
}

absl::StatusOr<GlobalCuts> GlobalMinCuts(const Graph& graph, const Clusters& sets, bool balanced,
                                         const CallOptions& call) {
  auto request = RequestFor<v1::BatchComputeGlobalCutsRequest>(graph, call);
  CUTD_RETURN_IF_ERROR(PutClusters(sets, *request.mutable_sets()));
  request.set_balanced(balanced);
  request.set_include_source_sides(true);
  std::vector<Decimal> values;
  GroupCollector sides;
  const auto take = [&](v1::BatchComputeGlobalCutsResponse& part) {
    TakeAmounts(part.chunk().values(), values);
    sides.Take(*part.mutable_chunk()->mutable_source_sides());
  };
  CUTD_ASSIGN_OR_RETURN(
      const auto summary,
      (CallClusterService<v1::BatchComputeGlobalCutsResponse, v1::GlobalCutsSummary>(
          graph, "BatchComputeGlobalCuts", request, call, take)));
  return GlobalCuts{std::move(values), std::move(sides).Finish(), ToStats(summary.stats())};
}

absl::StatusOr<Clustering> WellConnectedClusters(const Graph& graph,
                                                 const WellConnectedOptions& options,
                                                 const CallOptions& call) {
  CUTD_ASSIGN_OR_RETURN(auto request, ThresholdRequestFor<v1::FindWellConnectedClustersRequest>(
                                          graph, options.clusters, options.threshold, call));
  request.set_prune(options.prune);
  request.set_min_size(options.min_size);
  return CallForClusters(graph, "FindWellConnectedClusters", request, call);
}

absl::StatusOr<ClusterReport> CheckClusters(const Graph& graph,
                                            const std::optional<Clusters>& clusters,
                                            const std::string& threshold, const CallOptions& call) {
  CUTD_ASSIGN_OR_RETURN(auto request, ThresholdRequestFor<v1::CheckClustersRequest>(
                                          graph, clusters, threshold, call));
  CUTD_ASSIGN_OR_RETURN(CheckAnswer answer, CallForCheck(graph, request, clusters, call));
  return std::move(answer.report);
}

absl::StatusOr<Clustering> EdgeConnectedComponents(const Graph& graph, Decimal k,
                                                   const CallOptions& call) {
  return CallForEdgeConnected(graph, "FindEdgeConnectedComponents", k, call);
}

absl::StatusOr<Clustering> EdgeConnectedSubgraphs(const Graph& graph, Decimal k,
                                                  const CallOptions& call) {
  return CallForEdgeConnected(graph, "FindEdgeConnectedSubgraphs", k, call);
}

absl::StatusOr<CutClusterings> CutClusters(const Graph& graph, std::span<const Decimal> alphas,
                                           const CallOptions& call) {
  auto request = RequestFor<v1::FindCutClustersRequest>(graph, call);
  for (const Decimal alpha : alphas) PutAmount(alpha, *request.add_alphas());
  v1::ClusteringSummary summary;
  CUTD_ASSIGN_OR_RETURN(Clustering all,
                        CallForClusters(graph, "FindCutClusters", request, call, &summary));
  CutClusterings result{.stats = all.stats};
  auto next = std::make_move_iterator(all.clusters.begin());
  for (const v1::ClusteringLevel& level : summary.levels()) {
    const auto count = std::min<int64_t>(level.cluster_count(), all.clusters.end() - next.base());
    result.levels.emplace_back(next, next + count);
    next += count;
  }
  return result;
}

absl::StatusOr<KCut> ApproximateKCut(const Graph& graph, int64_t k, const CallOptions& call) {
  auto request = RequestFor<v1::FindKCutRequest>(graph, call);
  request.set_k(k);
  v1::ClusteringSummary summary;
  CUTD_ASSIGN_OR_RETURN(Clustering parts,
                        CallForClusters(graph, "FindKCut", request, call, &summary));
  return KCut{std::move(parts), ToDecimal(summary.cut_value())};
}

absl::StatusOr<ImprovedSet> ImproveConductance(const Graph& graph, std::span<const std::string> set,
                                               const CallOptions& call) {
  auto request = RequestFor<v1::ImproveConductanceRequest>(graph, call);
  CUTD_RETURN_IF_ERROR(PutVertices(set, *request.mutable_set()));
  return CallForImprovedSet(graph, "ImproveConductance", request, call);
}

}  // namespace cutd::client
