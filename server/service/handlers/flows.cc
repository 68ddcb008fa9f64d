#include "core/flow/algorithms.h"
#include "server/service/handlers/solve.h"
#include "server/service/routes.h"
#include "server/service/wire/flow_query.h"

namespace cutd::server {
namespace {

absl::Status ListAlgorithms(Call& /*call*/, const v1::ListAlgorithmsRequest& /*request*/,
                            v1::ListAlgorithmsResponse& response) {
  for (const Algorithm& algorithm : Algorithms()) {
    v1::Algorithm& out = *response.add_algorithms();
    out.set_name(std::string(algorithm.name));
    out.set_description(std::string(algorithm.good_for));
    out.set_bound(std::string(algorithm.bound));
    out.set_parallel(algorithm.parallel);
  }
  return absl::OkStatus();
}

absl::Status ComputeFlowValue(Call& call, const v1::ComputeFlowValueRequest& request,
                              v1::ComputeFlowValueResponse& response) {
  CUTD_ASSIGN_OR_RETURN(const GraphHandle graph, call.Pin(request));
  CUTD_ASSIGN_OR_RETURN(FlowQuery query, ToFlowQuery(call, *graph, request.problem()));
  CUTD_ASSIGN_OR_RETURN(query.options, ToSolverOptions(request.solver_options()));
  query.algorithm = request.algorithm();
  CUTD_ASSIGN_OR_RETURN(const FlowAnswer answer, SolveFlow(call, *graph, query));
  call.Report(answer.algorithm, answer.counters, *response.mutable_stats());
  WriteAmount(answer.ToDecimal(answer.value), *response.mutable_value());
  return absl::OkStatus();
}

absl::Status WriteFlowCut(Call& call, const FlowAnswer& answer,
                          Stream<v1::ComputeFlowResponse>& out) {
  CUTD_RETURN_IF_ERROR(out.WriteEdges(answer.cut_edges, answer.exponent, [](auto& r) {
    return r.mutable_chunk()->mutable_cut_edges();
  }));
  CUTD_RETURN_IF_ERROR(call.Hold(2 * BytesOf(answer.cut_vertices), "the cut's vertices"));
  Array<Vertex> vertices;
  Array<Amount> capacities;
  for (const CutVertex& cut : answer.cut_vertices) {
    vertices.push_back(cut.vertex);
    capacities.push_back(cut.capacity);
  }
  CUTD_RETURN_IF_ERROR(out.WriteVertices(
      vertices, [](auto& r) { return r.mutable_chunk()->mutable_cut_vertices(); }));
  return out.WriteAmounts(capacities, answer.exponent, [](auto& r) {
    return r.mutable_chunk()->mutable_cut_vertex_capacities();
  });
}

absl::Status WriteFlowPaths(Call& call, const FlowAnswer& answer,
                            Stream<v1::ComputeFlowResponse>& out) {
  const Paths& paths = answer.paths;
  CUTD_RETURN_IF_ERROR(call.Hold(paths.size() * sizeof(uint32_t), "the paths"));
  Array<uint32_t> sizes(paths.size());
  for (size_t i = 0; i < paths.size(); ++i) sizes[i] = paths[i].size();
  CUTD_RETURN_IF_ERROR(out.WriteGroups(sizes, paths.vertices,
                                       [](auto& r) { return r.mutable_chunk()->mutable_paths(); }));
  return out.WriteAmounts(paths.amounts, answer.exponent,
                          [](auto& r) { return r.mutable_chunk()->mutable_path_amounts(); });
}

absl::Status WriteFlow(Call& call, const FlowQuery& query, const FlowAnswer& answer,
                       Stream<v1::ComputeFlowResponse>& out) {
  v1::ComputeFlowResponse response;
  v1::FlowSummary& summary = *response.mutable_summary();
  call.Report(answer.algorithm, answer.counters, *summary.mutable_stats());
  WriteAmount(answer.ToDecimal(answer.value), *summary.mutable_value());
  summary.set_verified(query.verify);
  summary.set_source_side_size(answer.source_side.size());
  summary.set_cut_edge_count(answer.cut_edges.size());
  summary.set_cut_vertex_count(answer.cut_vertices.size());
  summary.set_flow_count(answer.flows.size());
  summary.set_path_count(answer.paths.size());
  CUTD_RETURN_IF_ERROR(out.Write(response));
  CUTD_RETURN_IF_ERROR(out.WriteVertices(
      answer.source_side, [](auto& r) { return r.mutable_chunk()->mutable_source_side(); }));
  CUTD_RETURN_IF_ERROR(WriteFlowCut(call, answer, out));
  CUTD_RETURN_IF_ERROR(out.WriteEdges(answer.flows, answer.exponent,
                                      [](auto& r) { return r.mutable_chunk()->mutable_flows(); }));
  return WriteFlowPaths(call, answer, out);
}

absl::Status ComputeFlow(Call& call, const v1::ComputeFlowRequest& request,
                         Stream<v1::ComputeFlowResponse>& out) {
  if (!v1::CutSide_IsValid(request.side())) return InvalidArgument("side has an unknown value");
  CUTD_ASSIGN_OR_RETURN(const GraphHandle graph, call.Pin(request));
  CUTD_ASSIGN_OR_RETURN(FlowQuery query, ToFlowQuery(call, *graph, request.problem()));
  CUTD_ASSIGN_OR_RETURN(query.options, ToSolverOptions(request.solver_options()));
  query.algorithm = request.algorithm();
  query.wanted = {.source_side = request.include_source_side(),
                  .cut = request.include_cut_edges(),
                  .flows = request.include_flows(),
                  .paths = request.include_paths()};
  query.side = request.side() == v1::CUT_SIDE_LARGEST ? Side::kLargest : Side::kSmallest;
  query.fewest_edges = request.fewest_edges();
  query.verify = request.verify();
  CUTD_ASSIGN_OR_RETURN(const FlowAnswer answer, SolveFlow(call, *graph, query));
  return WriteFlow(call, query, answer, out);
}

absl::Status BatchComputeFlowValues(Call& call, const v1::BatchComputeFlowValuesRequest& request,
                                    Stream<v1::BatchComputeFlowValuesResponse>& out) {
  CUTD_ASSIGN_OR_RETURN(const GraphHandle graph, call.Pin(request));
  CUTD_ASSIGN_OR_RETURN(const auto sources, call.Vertices(request.sources(), "source"));
  CUTD_ASSIGN_OR_RETURN(const auto sinks, call.Vertices(request.sinks(), "sink"));
  PairsQuery how{.algorithm = request.algorithm(), .verify = request.verify()};
  CUTD_ASSIGN_OR_RETURN(how.options, ToSolverOptions(request.solver_options()));
  CUTD_ASSIGN_OR_RETURN(const PairsAnswer answer, SolvePairs(call, *graph, sources, sinks, how));

  v1::BatchComputeFlowValuesResponse response;
  call.Report(answer.algorithm, answer.counters, *response.mutable_summary()->mutable_stats());
  response.mutable_summary()->set_pair_count(answer.values.size());
  CUTD_RETURN_IF_ERROR(out.Write(response));
  AmountFormat format = FormatFor(answer.values, graph->graph().exponent());
  format.doubles = !request.omit_doubles();
  return out.WriteAmounts(answer.values, format, [](auto& r) { return r.mutable_values(); });
}

}  // namespace

void AddFlowRoutes(Routes& routes) {
  routes.BeginService("cutd.v1.FlowService");
  routes.Add("ListAlgorithms", ListAlgorithms);
  routes.Add("ComputeFlowValue", ComputeFlowValue);
  routes.Add("ComputeFlow", ComputeFlow);
  routes.Add("BatchComputeFlowValues", BatchComputeFlowValues);
}

}  // namespace cutd::server
