#include "client/cpp/flows.h"

#include "client/cpp/wire/convert.h"
#include "client/cpp/wire/rpc.h"
#include "client/cpp/wire/solver_choice.h"
#include "cutd/v1/flow.pb.h"

namespace cutd::client {
namespace {

absl::Status PutVertexCapacities(const FlowProblem& problem, v1::VertexCapacities& message) {
  if (problem.default_vertex_capacity) {
    PutAmount(*problem.default_vertex_capacity, *message.mutable_default_capacity());
  }
  std::vector<Decimal> amounts;
  for (const auto& [vertex, amount] : problem.vertex_capacities) {
    CUTD_RETURN_IF_ERROR(PutVertices({&vertex, 1}, *message.mutable_vertices()));
    amounts.push_back(amount);
  }
  return PutAmounts(amounts, *message.mutable_capacities());
}

absl::Status PutProblem(const FlowProblem& problem, v1::FlowProblem& message) {
  CUTD_RETURN_IF_ERROR(PutVertices(problem.sources, *message.mutable_sources()));
  CUTD_RETURN_IF_ERROR(PutVertices(problem.sinks, *message.mutable_sinks()));
  if (!problem.overrides.empty()) {
    CUTD_RETURN_IF_ERROR(PutEdges(problem.overrides, *message.mutable_capacity_overrides()));
  }
  if (!problem.added_edges.empty()) {
    CUTD_RETURN_IF_ERROR(PutEdges(problem.added_edges, *message.mutable_added_edges()));
  }
  if (!problem.vertex_capacities.empty() || problem.default_vertex_capacity) {
    CUTD_RETURN_IF_ERROR(PutVertexCapacities(problem, *message.mutable_vertex_capacities()));
  }
  if (problem.edge_capacities != EdgeCapacities::kLoaded) {
    const bool unit = problem.edge_capacities == EdgeCapacities::kUnit;
    message.set_edge_capacities(unit ? v1::FlowProblem::UNIT : v1::FlowProblem::INFINITE);
  }
  return absl::OkStatus();
}

template <class Request>
absl::StatusOr<Request> FlowRequestFor(const Graph& graph, const FlowProblem& problem,
                                       const auto& options, const CallOptions& call) {
  auto request = RequestFor<Request>(graph, call);
  CUTD_RETURN_IF_ERROR(PutSolverChoice(options, request));
  CUTD_RETURN_IF_ERROR(PutProblem(problem, *request.mutable_problem()));
  return request;
}

class FlowCollector {
 public:
  void Take(v1::ComputeFlowResponse& response) {
    if (response.has_summary()) {
      flow_.value = ToDecimal(response.summary().value());
      flow_.stats = ToStats(response.summary().stats());
      flow_.verified = response.summary().verified();
      return;
    }
    v1::FlowChunk& chunk = *response.mutable_chunk();
    TakeVertices(*chunk.mutable_source_side(), flow_.source_side);
    cut_edges_.Take(*chunk.mutable_cut_edges());
    TakeVertices(*chunk.mutable_cut_vertices(), cut_vertices_);
    TakeAmounts(chunk.cut_vertex_capacities(), cut_vertex_capacities_);
    flows_.Take(*chunk.mutable_flows());
    paths_.Take(*chunk.mutable_paths());
    TakeAmounts(chunk.path_amounts(), path_amounts_);
  }

  Flow Finish() && {
    flow_.cut_edges = std::move(cut_edges_).Finish();
    flow_.cut_vertices = WithAmounts<VertexAmount>(cut_vertices_, cut_vertex_capacities_);
    flow_.flows = std::move(flows_).Finish();
    auto paths = std::move(paths_).Finish();
    flow_.paths = WithAmounts<FlowPath>(paths, path_amounts_);
    return std::move(flow_);
  }

 private:
  template <class Both, class Item>
  static std::vector<Both> WithAmounts(std::vector<Item>& items, std::span<const Decimal> amounts) {
    std::vector<Both> both(std::min(items.size(), amounts.size()));
    for (size_t i = 0; i < both.size(); ++i) both[i] = {std::move(items[i]), amounts[i]};
    return both;
  }

  Flow flow_;
  EdgeCollector cut_edges_;
  std::vector<std::string> cut_vertices_;
  std::vector<Decimal> cut_vertex_capacities_;
  EdgeCollector flows_;
  GroupCollector paths_;
  std::vector<Decimal> path_amounts_;
};

}  // namespace

absl::StatusOr<FlowValue> MaxFlowValue(const Graph& graph, const FlowProblem& problem,
                                       const ValueOptions& options, const CallOptions& call) {
  CUTD_ASSIGN_OR_RETURN(const auto request,
                        FlowRequestFor<v1::ComputeFlowValueRequest>(graph, problem, options, call));
  CUTD_ASSIGN_OR_RETURN(const auto response,
                        CallUnary<v1::ComputeFlowValueResponse>(
                            graph.client(), "FlowService/ComputeFlowValue", request, call));
  return FlowValue{ToDecimal(response.value()), ToStats(response.stats())};
}

absl::StatusOr<Flow> MaxFlow(const Graph& graph, const FlowProblem& problem,
                             const FlowOptions& options, const CallOptions& call) {
  CUTD_ASSIGN_OR_RETURN(auto request,
                        FlowRequestFor<v1::ComputeFlowRequest>(graph, problem, options, call));
  request.set_include_source_side(options.source_side);
  request.set_include_cut_edges(options.cut_edges);
  request.set_include_flows(options.flows);
  request.set_include_paths(options.paths);
  request.set_side(options.largest_side ? v1::CUT_SIDE_LARGEST : v1::CUT_SIDE_SMALLEST);
  request.set_fewest_edges(options.fewest_edges);
  request.set_verify(options.verify);
  FlowCollector collector;
  CUTD_RETURN_IF_ERROR(CallStreaming<v1::ComputeFlowResponse>(
      graph.client(), "FlowService/ComputeFlow", request, call,
      [&](v1::ComputeFlowResponse& response) { collector.Take(response); }));
  return std::move(collector).Finish();
}

absl::StatusOr<Flow> MinCut(const Graph& graph, const FlowProblem& problem, FlowOptions options,
                            const CallOptions& call) {
  options.source_side = options.cut_edges = true;
  return MaxFlow(graph, problem, options, call);
}

absl::StatusOr<std::vector<Algorithm>> ListAlgorithms(const Client& client,
                                                      const CallOptions& call) {
  CUTD_ASSIGN_OR_RETURN(const auto response,
                        CallUnary<v1::ListAlgorithmsResponse>(client, "FlowService/ListAlgorithms",
                                                              v1::ListAlgorithmsRequest(), call));
  std::vector<Algorithm> algorithms;
  for (const v1::Algorithm& one : response.algorithms()) {
    algorithms.push_back({one.name(), one.description(), one.bound(), one.parallel()});
  }
  return algorithms;
}

}  // namespace cutd::client
