#include "client/cpp/clusters.h"

#include "client/cpp/wire/convert.h"
#include "client/cpp/wire/rpc.h"
#include "cutd/v1/cluster.pb.h"

namespace cutd::client {
namespace {

absl::Status PutClusters(const Clusters& clusters, v1::VertexGroups& groups) {
  for (const std::vector<std::string>& cluster : clusters) {
    groups.add_sizes(cluster.size());
    CUTD_RETURN_IF_ERROR(PutVertices(cluster, *groups.mutable_vertices()));
  }
  return absl::OkStatus();
}

// Passes each chunk to take_chunk(Response&), and returns the summary.
template <class Response, class Summary, class Take>
absl::StatusOr<Summary> CallClusterService(const Graph& graph, const std::string& method,
                                           const google::protobuf::Message& request,
                                           const CallOptions& call, Take take_chunk) {
  Summary summary;
  CUTD_RETURN_IF_ERROR(CallStreaming<Response>(graph.client(), "ClusterService/" + method, request,
                                               call, [&](Response& response) {
                                                 if (!response.has_summary())
                                                   return take_chunk(response);
                                                 summary = response.summary();
                                               }));
  return summary;
}

absl::StatusOr<Clustering> CallForClusters(const Graph& graph, const std::string& method,
                                           const google::protobuf::Message& request,
                                           const CallOptions& call,
                                           v1::ClusteringSummary* details = nullptr) {
  GroupCollector clusters;
  const auto take = [&](v1::ClusteringResponse& part) { clusters.Take(*part.mutable_clusters()); };
  CUTD_ASSIGN_OR_RETURN(const auto summary,
                        (CallClusterService<v1::ClusteringResponse, v1::ClusteringSummary>(
                            graph, method, request, call, take)));
  if (details != nullptr) *details = summary;
  return Clustering{std::move(clusters).Finish(), ToStats(summary.stats())};
}

absl::StatusOr<Clustering> CallForEdgeConnected(const Graph& graph, const std::string& method,
                                                Decimal k, const CallOptions& call) {
  auto request = RequestFor<v1::FindEdgeConnectedRequest>(graph, call);
  PutAmount(k, *request.mutable_k());
  return CallForClusters(graph, method, request, call);
}

template <class Request>
absl::StatusOr<Request> ThresholdRequestFor(const Graph& graph,
                                            const std::optional<Clusters>& clusters,
                                            const std::string& threshold, const CallOptions& call) {
  auto request = RequestFor<Request>(graph, call);
  if (clusters) CUTD_RETURN_IF_ERROR(PutClusters(*clusters, *request.mutable_clusters()));
  CUTD_RETURN_IF_ERROR(CheckUtf8(threshold));
  request.set_threshold(threshold);
  return request;
}

SetConductance ToConductance(const v1::SetConductance& set) {
  return {ToDecimal(set.cut()), ToDecimal(set.volume()), set.conductance()};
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
  request.set_include_clusters(!clusters);
  v1::ClusterCheckChunk all;
  std::vector<Decimal> cuts;
  GroupCollector components;
  const auto take = [&](v1::CheckClustersResponse& part) {
    all.mutable_sizes()->MergeFrom(part.chunk().sizes());
    all.mutable_well_connected()->MergeFrom(part.chunk().well_connected());
    TakeAmounts(part.chunk().cuts(), cuts);
    components.Take(*part.mutable_chunk()->mutable_clusters());
  };
  CUTD_ASSIGN_OR_RETURN(const auto summary,
                        (CallClusterService<v1::CheckClustersResponse, v1::ClusterCheckSummary>(
                            graph, "CheckClusters", request, call, take)));
  Clusters checked = clusters ? *clusters : std::move(components).Finish();
  if (std::min<size_t>({cuts.size(), static_cast<size_t>(all.sizes_size()),
                        static_cast<size_t>(all.well_connected_size())}) < checked.size()) {
    return Internal("the server's report leaves clusters out");
  }
  ClusterReport report{.stats = ToStats(summary.stats())};
  for (size_t i = 0; i < checked.size(); ++i) {
    report.clusters.push_back(
        {std::move(checked[i]), all.sizes(i), cuts[i], all.well_connected(i)});
  }
  return report;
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
  v1::ClusteringSummary summary;
  CUTD_ASSIGN_OR_RETURN(Clustering subset,
                        CallForClusters(graph, "ImproveConductance", request, call, &summary));
  return ImprovedSet{std::move(subset), ToConductance(summary.before()),
                     ToConductance(summary.after()), summary.tolerance()};
}

}  // namespace cutd::client
