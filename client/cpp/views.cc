#include "client/cpp/views.h"

#include "client/cpp/wire/convert.h"
#include "client/cpp/wire/rpc.h"
#include "cutd/v1/view.pb.h"

namespace cutd::client {
namespace {

absl::StatusOr<CutSketch> CallSketch(const Graph& graph, v1::SketchCutRequest& request,
                                     int max_vertices, const CallOptions& call) {
  request.set_max_vertices(max_vertices);
  CUTD_ASSIGN_OR_RETURN(auto answer, CallUnary<v1::CutSketch>(
                                         graph.client(), "ViewService/SketchCut", request, call));
  CutSketch sketch{.value = ToDecimal(answer.value()),
                   .side_size = static_cast<uint64_t>(answer.side_size()),
                   .other_size = static_cast<uint64_t>(answer.other_size()),
                   .cut_edge_count = static_cast<uint64_t>(answer.cut_edge_count())};
  sketch.on_side.assign(answer.on_side().begin(), answer.on_side().end());
  sketch.degrees.assign(answer.degrees().begin(), answer.degrees().end());
  TakeVertices(*answer.mutable_vertices(), sketch.vertices);
  std::vector<Decimal> capacities;
  TakeAmounts(answer.capacities(), capacities);
  CUTD_RETURN_IF_ERROR(CheckColumns(capacities.size(), answer.tails(), answer.heads()));
  for (int i = 0; i < answer.tails_size(); ++i) {
    if (std::max(answer.tails(i), answer.heads(i)) >= sketch.vertices.size()) {
      return Internal("an edge of the server's sketch has no vertex");
    }
    sketch.edges.push_back(
        {sketch.vertices[answer.tails(i)], sketch.vertices[answer.heads(i)], capacities[i]});
  }
  return sketch;
}

}  // namespace

absl::StatusOr<Hierarchy> GetHierarchy(const Graph& graph, const HierarchyOptions& options,
                                       const CallOptions& call) {
  auto request = RequestFor<v1::GetHierarchyRequest>(graph, call);
  request.set_resolution(options.resolution);
  if (options.vertex) {
    CUTD_RETURN_IF_ERROR(PutVertices({&*options.vertex, 1}, *request.mutable_vertex()));
    PutAmount(options.k, *request.mutable_k());
  }
  CUTD_ASSIGN_OR_RETURN(
      auto answer,
      CallUnary<v1::Hierarchy>(graph.client(), "ViewService/GetHierarchy", request, call));
  std::vector<Decimal> connectivities;
  std::vector<std::string> hubs;
  TakeAmounts(answer.connectivities(), connectivities);
  TakeVertices(*answer.mutable_hubs(), hubs);
  CUTD_RETURN_IF_ERROR(CheckColumns(hubs.size(), answer.parents(), answer.sizes(), connectivities));
  Hierarchy found{.outer_connectivity = ToDecimal(answer.outer_connectivity()),
                  .median = ToDecimal(answer.median())};
  for (int i = 0; i < answer.sizes_size(); ++i) {
    found.components.push_back(
        {answer.parents(i), answer.sizes(i), connectivities[i], std::move(hubs[i])});
  }
  for (const v1::HierarchyLevel& level : answer.levels()) {
    found.levels.push_back({ToDecimal(level.k()), static_cast<uint64_t>(level.component_count()),
                            static_cast<uint64_t>(level.largest_size()),
                            static_cast<uint64_t>(level.pair_count())});
  }
  return found;
}

absl::StatusOr<CutSketch> SketchCutBetween(const Graph& graph, const std::string& source,
                                           const std::string& sink, int max_vertices,
                                           const CallOptions& call) {
  auto request = RequestFor<v1::SketchCutRequest>(graph, call);
  CUTD_RETURN_IF_ERROR(PutVertices(std::vector{source, sink}, *request.mutable_pair()));
  return CallSketch(graph, request, max_vertices, call);
}

absl::StatusOr<CutSketch> SketchBottleneck(const Graph& graph, int64_t rank, int max_vertices,
                                           const CallOptions& call) {
  auto request = RequestFor<v1::SketchCutRequest>(graph, call);
  request.set_bottleneck(rank);
  return CallSketch(graph, request, max_vertices, call);
}

absl::StatusOr<std::vector<std::string>> SearchVertices(const Graph& graph, const std::string& text,
                                                        int limit, const CallOptions& call) {
  CUTD_RETURN_IF_ERROR(CheckUtf8(text));
  auto request = RequestFor<v1::SearchVerticesRequest>(graph, call);
  request.set_text(text);
  request.set_limit(limit);
  CUTD_ASSIGN_OR_RETURN(auto answer,
                        CallUnary<v1::SearchVerticesResponse>(
                            graph.client(), "ViewService/SearchVertices", request, call));
  std::vector<std::string> names;
  TakeVertices(*answer.mutable_vertices(), names);
  return names;
}

absl::StatusOr<std::string> GetExplorerLink(const Client& client, const CallOptions& call) {
  CUTD_ASSIGN_OR_RETURN(const auto answer,
                        CallUnary<v1::ExplorerLink>(client, "ViewService/GetExplorerLink",
                                                    v1::GetExplorerLinkRequest(), call));
  return answer.url();
}

}  // namespace cutd::client
