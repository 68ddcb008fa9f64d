#include "client/cpp/wire/cluster_calls.h"

namespace cutd::client {
namespace {

SetConductance ToConductance(const v1::SetConductance& set) {
  return {ToDecimal(set.cut()), ToDecimal(set.volume()), set.conductance()};
}

}  // namespace

absl::Status PutClusters(const Clusters& clusters, v1::VertexGroups& groups) {
  for (const std::vector<std::string>& cluster : clusters) {
    groups.add_sizes(cluster.size());
    CUTD_RETURN_IF_ERROR(PutVertices(cluster, *groups.mutable_vertices()));
  }
  return absl::OkStatus();
}

absl::StatusOr<Clustering> CallForClusters(const Graph& graph, const std::string& method,
                                           const google::protobuf::Message& request,
                                           const CallOptions& call,
                                           v1::ClusteringSummary* details) {
  GroupCollector clusters;
  const auto take = [&](v1::ClusteringResponse& part) { clusters.Take(*part.mutable_clusters()); };
  CUTD_ASSIGN_OR_RETURN(const auto summary,
                        (CallClusterService<v1::ClusteringResponse, v1::ClusteringSummary>(
                            graph, method, request, call, take)));
  if (details != nullptr) *details = summary;
  return Clustering{std::move(clusters).Finish(), ToStats(summary.stats())};
}

absl::StatusOr<ImprovedSet> CallForImprovedSet(const Graph& graph, const std::string& method,
                                               const google::protobuf::Message& request,
                                               const CallOptions& call) {
  v1::ClusteringSummary summary;
  CUTD_ASSIGN_OR_RETURN(Clustering subset, CallForClusters(graph, method, request, call, &summary));
  return ImprovedSet{std::move(subset), ToConductance(summary.before()),
                     ToConductance(summary.after()), summary.tolerance()};
}

absl::StatusOr<CheckAnswer> CallForCheck(const Graph& graph, v1::CheckClustersRequest& request,
                                         const std::optional<Clusters>& clusters,
                                         const CallOptions& call) {
  request.set_include_clusters(!clusters);
  CheckAnswer answer;
  v1::ClusterCheckChunk& all = answer.columns;
  const auto take = [&](v1::CheckClustersResponse& part) { all.MergeFrom(part.chunk()); };
  CUTD_ASSIGN_OR_RETURN(answer.summary,
                        (CallClusterService<v1::CheckClustersResponse, v1::ClusterCheckSummary>(
                            graph, "CheckClusters", request, call, take)));
  std::vector<Decimal> cuts;
  TakeAmounts(all.cuts(), cuts);
  GroupCollector components;
  components.Take(*all.mutable_clusters());
  Clusters checked = clusters ? *clusters : std::move(components).Finish();
  CUTD_RETURN_IF_ERROR(CheckColumns(checked.size(), cuts, all.sizes(), all.well_connected()));
  answer.report.stats = ToStats(answer.summary.stats());
  for (int i = 0; i < std::ssize(checked); ++i) {
    answer.report.clusters.push_back(
        {std::move(checked[i]), all.sizes(i), cuts[i], all.well_connected(i)});
  }
  return answer;
}

}  // namespace cutd::client
