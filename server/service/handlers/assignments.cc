#include "core/assign/matching.h"
#include "core/assign/min_cost_flow.h"
#include "cutd/v1/assignment.pb.h"
#include "server/service/routes.h"

namespace cutd::server {
namespace {

using CostFlowStream = Stream<v1::ComputeMinCostFlowResponse>;

absl::Status WriteCarryingArcs(Call& call, const CostTable& table, const CostFlow& flow,
                               size_t count, CostFlowStream& out) {
  CUTD_RETURN_IF_ERROR(
      call.Hold(count * (sizeof(Edge) + sizeof(Arc) + sizeof(Amount)), "the flows"));
  Array<Edge> edges(count);
  Array<Arc> arcs(count);
  Array<Amount> costs(count);
  for (Arc a = 0, i = 0; i < count; ++a) {
    if (flow.flows[a] == 0) continue;
    edges[i] = {table.tails[a], table.heads[a], flow.flows[a]};
    costs[i] = table.costs[a];
    arcs[i++] = a;
  }
  CUTD_RETURN_IF_ERROR(out.WriteEdges(edges, table.flow_exponent,
                                      [](auto& r) { return r.mutable_chunk()->mutable_flows(); }));
  CUTD_RETURN_IF_ERROR(out.WriteNumbers(std::span<const Arc>(arcs),
                                        [](auto& r) { return r.mutable_chunk()->mutable_arcs(); }));
  return out.WriteAmounts(costs, table.cost_exponent,
                          [](auto& r) { return r.mutable_chunk()->mutable_unit_costs(); });
}

absl::Status WritePotentials(Call& call, const CostTable& table, const CostFlow& flow,
                             CostFlowStream& out) {
  CUTD_RETURN_IF_ERROR(call.Hold(table.vertex_count() * sizeof(Vertex), "the potentials"));
  Array<Vertex> vertices = CountingUp<Vertex>(table.vertex_count());
  CUTD_RETURN_IF_ERROR(
      out.WriteVertices(vertices, [](auto& r) { return r.mutable_chunk()->mutable_vertices(); }));
  return out.WriteAmounts(flow.potentials, table.cost_exponent,
                          [](auto& r) { return r.mutable_chunk()->mutable_potentials(); });
}

absl::Status ComputeMinCostFlow(Call& call, const v1::ComputeMinCostFlowRequest& request,
                                CostFlowStream& out) {
  CUTD_ASSIGN_OR_RETURN(const GraphHandle graph, call.Pin(request));
  if (!graph->loaded().costs) {
    return FailedPrecondition(
        "the graph has no costs; load it with --cost, or from a DIMACS min file");
  }
  const CostTable& table = *graph->loaded().costs;
  CostQuery query{.algorithm = request.algorithm(), .verify = request.verify()};
  CUTD_ASSIGN_OR_RETURN(query.sources, call.Vertices(request.sources(), "source"));
  CUTD_ASSIGN_OR_RETURN(query.sinks, call.Vertices(request.sinks(), "sink"));
  CUTD_ASSIGN_OR_RETURN(const CostFlow flow, call.Run({.threads = 1}, [&](const Context& context) {
    return MinCostFlow(table, query, context);
  }));

  v1::ComputeMinCostFlowResponse response;
  v1::MinCostFlowSummary& summary = *response.mutable_summary();
  call.Report(flow.algorithm, flow.counters, *summary.mutable_stats());
  WriteAmount({flow.value, table.flow_exponent}, *summary.mutable_value());
  summary.mutable_cost()->set_value(ToDouble(flow.cost));
  summary.mutable_cost()->set_exact(flow.exact_cost);
  summary.set_verified(query.verify);
  if (request.include_flows())
    summary.set_flow_count(flow.flows.size() - std::ranges::count(flow.flows, 0));
  CUTD_RETURN_IF_ERROR(out.Write(response));
  CUTD_RETURN_IF_ERROR(WriteCarryingArcs(call, table, flow, summary.flow_count(), out));
  return request.include_potentials() ? WritePotentials(call, table, flow, out) : absl::OkStatus();
}

absl::Status ComputeMatching(Call& call, const v1::ComputeMatchingRequest& request,
                             Stream<v1::ComputeMatchingResponse>& out) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  const Graph& graph = call.graph();
  CUTD_ASSIGN_OR_RETURN(
      const Matching matching, call.Run({.threads = 1}, [&](const Context& context) {
        return BipartiteMatching(graph, {request.weighted(), request.verify()}, context);
      }));

  v1::ComputeMatchingResponse response;
  v1::MatchingSummary& summary = *response.mutable_summary();
  call.Report(matching.algorithm, matching.counters, *summary.mutable_stats());
  summary.set_size(matching.edges.size());
  WriteAmount(graph.ToDecimal(matching.weight), *summary.mutable_weight());
  summary.set_verified(request.verify());
  CUTD_RETURN_IF_ERROR(out.Write(response));
  if (request.include_edges()) {
    CUTD_RETURN_IF_ERROR(out.WriteEdges(matching.edges, graph.exponent(), [](auto& r) {
      return r.mutable_chunk()->mutable_edges();
    }));
  }
  if (!request.include_cover()) return absl::OkStatus();
  CUTD_RETURN_IF_ERROR(out.WriteVertices(
      matching.cover, [](auto& r) { return r.mutable_chunk()->mutable_cover(); }));
  return out.WriteAmounts(matching.shares, graph.exponent(),
                          [](auto& r) { return r.mutable_chunk()->mutable_shares(); });
}

}  // namespace

void AddAssignmentRoutes(Routes& routes) {
  routes.BeginService("cutd.v1.AssignmentService");
  routes.Add("ComputeMinCostFlow", ComputeMinCostFlow);
  routes.Add("ComputeMatching", ComputeMatching);
}

}  // namespace cutd::server
