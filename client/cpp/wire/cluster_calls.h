// What the calls of ClusterService share.
#pragma once

#include "client/cpp/clusters.h"
#include "client/cpp/wire/convert.h"
#include "client/cpp/wire/rpc.h"
#include "cutd/v1/cluster.pb.h"

namespace cutd::client {

absl::Status PutClusters(const Clusters& clusters, v1::VertexGroups& groups);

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
                                           v1::ClusteringSummary* details = nullptr);

absl::StatusOr<ImprovedSet> CallForImprovedSet(const Graph& graph, const std::string& method,
                                               const google::protobuf::Message& request,
                                               const CallOptions& call);

struct CheckAnswer {
  ClusterReport report;
  v1::ClusterCheckSummary summary;
  v1::ClusterCheckChunk columns;  // All chunks, merged.
};

absl::StatusOr<CheckAnswer> CallForCheck(const Graph& graph, v1::CheckClustersRequest& request,
                                         const std::optional<Clusters>& clusters,
                                         const CallOptions& call);

}  // namespace cutd::client
