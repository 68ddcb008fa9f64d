#include "client/cpp/assignments.h"

#include "client/cpp/wire/convert.h"
#include "client/cpp/wire/rpc.h"
#include "cutd/v1/assignment.pb.h"

namespace cutd::client {

absl::StatusOr<CheapestFlow> MinCostFlow(const Graph& graph, const MinCostOptions& options,
                                         const CallOptions& call) {
  auto request = RequestFor<v1::ComputeMinCostFlowRequest>(graph, call);
  CUTD_RETURN_IF_ERROR(PutVertices(options.sources, *request.mutable_sources()));
  CUTD_RETURN_IF_ERROR(PutVertices(options.sinks, *request.mutable_sinks()));
  CUTD_RETURN_IF_ERROR(CheckUtf8(options.algorithm));
  request.set_algorithm(options.algorithm);
  request.set_include_flows(options.flows);
  request.set_include_potentials(options.potentials);
  request.set_verify(options.verify);
  CheapestFlow flow;
  EdgeCollector flows;
  std::vector<std::string> vertices;
  std::vector<Decimal> potentials;
  const auto take = [&](v1::ComputeMinCostFlowResponse& response) {
    if (response.has_summary()) {
      const v1::MinCostFlowSummary& summary = response.summary();
      flow = {ToDecimal(summary.value()), ToDecimal(summary.cost()), ToStats(summary.stats()),
              summary.verified()};
      flow.exact_cost = summary.cost().exact();
      return;
    }
    v1::MinCostFlowChunk& chunk = *response.mutable_chunk();
    flows.Take(*chunk.mutable_flows());
    flow.arcs.insert(flow.arcs.end(), chunk.arcs().begin(), chunk.arcs().end());
    TakeAmounts(chunk.unit_costs(), flow.unit_costs);
    TakeVertices(*chunk.mutable_vertices(), vertices);
    TakeAmounts(chunk.potentials(), potentials);
  };
  CUTD_RETURN_IF_ERROR(CallStreaming<v1::ComputeMinCostFlowResponse>(
      graph.client(), "AssignmentService/ComputeMinCostFlow", request, call, take));
  flow.flows = std::move(flows).Finish();
  for (size_t v = 0; v < std::min(vertices.size(), potentials.size()); ++v) {
    flow.potentials.push_back({std::move(vertices[v]), potentials[v]});
  }
  return flow;
}

absl::StatusOr<Matching> BipartiteMatching(const Graph& graph, MatchingOptions options,
                                           const CallOptions& call) {
  auto request = RequestFor<v1::ComputeMatchingRequest>(graph, call);
  request.set_weighted(options.weighted);
  request.set_verify(options.verify);
  request.set_include_edges(true);
  request.set_include_cover(true);
  Matching matching;
  EdgeCollector edges;
  const auto take = [&](v1::ComputeMatchingResponse& response) {
    if (response.has_summary()) {
      const v1::MatchingSummary& summary = response.summary();
      matching = {ToDecimal(summary.weight()), ToStats(summary.stats()), summary.verified()};
      return;
    }
    edges.Take(*response.mutable_chunk()->mutable_edges());
    TakeVertices(*response.mutable_chunk()->mutable_cover(), matching.cover);
    TakeAmounts(response.chunk().shares(), matching.shares);
  };
  CUTD_RETURN_IF_ERROR(CallStreaming<v1::ComputeMatchingResponse>(
      graph.client(), "AssignmentService/ComputeMatching", request, call, take));
  matching.edges = std::move(edges).Finish();
  return matching;
}

}  // namespace cutd::client
