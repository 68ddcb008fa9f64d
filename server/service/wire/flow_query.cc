#include "server/service/wire/flow_query.h"

#include "server/service/wire/amounts.h"

namespace cutd::server {
namespace {

absl::StatusOr<std::vector<Vertex>> ToTerminals(Call& call, const v1::VertexList& list,
                                                const std::vector<Vertex>& of_graph,
                                                std::string_view role) {
  CUTD_ASSIGN_OR_RETURN(const auto given, call.Vertices(list, role));
  if (given.empty()) return of_graph;
  CUTD_RETURN_IF_ERROR(call.Hold(given.size_bytes(), "the terminals"));
  return std::vector<Vertex>(given.begin(), given.end());
}

absl::Status ReadWhatIfEdges(Call& call, const v1::EdgeList& edges, std::string_view role,
                             std::vector<EdgeOverride>& list) {
  CUTD_ASSIGN_OR_RETURN(const auto tails, call.Vertices(edges.tails(), role));
  CUTD_ASSIGN_OR_RETURN(const auto heads, call.Vertices(edges.heads(), role));
  const size_t count = CountOf(edges.amounts());
  if (tails.size() != count || heads.size() != count) {
    return InvalidArgument("the {}s have {} tails, {} heads and {} amounts", role, tails.size(),
                           heads.size(), count);
  }
  CUTD_RETURN_IF_ERROR(call.Hold(2 * count * sizeof(EdgeOverride), "what-if edges"));
  CUTD_ASSIGN_OR_RETURN(const auto capacities, ReadAmounts(edges.amounts(), role));
  list.reserve(count);
  for (size_t i = 0; i < count; ++i) list.push_back({tails[i], heads[i], capacities[i]});
  return absl::OkStatus();
}

absl::Status AddVertexCapacities(Call& call, const v1::VertexCapacities& limits, FlowQuery& query) {
  constexpr std::string_view kRole = "vertex capacity";
  CUTD_ASSIGN_OR_RETURN(const auto vertices, call.Vertices(limits.vertices(), kRole));
  const size_t count = CountOf(limits.capacities());
  if (vertices.size() != count) {
    return InvalidArgument("there are {} vertex capacities for {} vertices", count,
                           vertices.size());
  }
  CUTD_RETURN_IF_ERROR(call.Hold(2 * count * sizeof(VertexCapacity), "the vertex capacities"));
  CUTD_ASSIGN_OR_RETURN(const auto capacities, ReadAmounts(limits.capacities(), kRole));
  query.vertex_capacities.reserve(count);
  for (size_t i = 0; i < count; ++i)
    query.vertex_capacities.push_back({vertices[i], capacities[i]});
  if (limits.has_default_capacity()) {
    CUTD_ASSIGN_OR_RETURN(query.default_vertex_capacity,
                          ReadAmount(limits.default_capacity(), kRole));
  }
  return absl::OkStatus();
}

absl::StatusOr<EdgeCapacities> ToEdgeCapacities(v1::FlowProblem::EdgeCapacities capacities) {
  switch (capacities) {
    case v1::FlowProblem::EDGE_CAPACITIES_UNSPECIFIED:
      return EdgeCapacities::kAsLoaded;
    case v1::FlowProblem::UNIT:
      return EdgeCapacities::kUnit;
    case v1::FlowProblem::INFINITE:
      return EdgeCapacities::kInfinite;
    default:
      return InvalidArgument("edge_capacities has an unknown value");
  }
}

}  // namespace

absl::StatusOr<FlowQuery> ToFlowQuery(Call& call, const ServedGraph& graph,
                                      const v1::FlowProblem& problem) {
  FlowQuery query;
  const LoadedGraph& loaded = graph.loaded();
  CUTD_ASSIGN_OR_RETURN(query.sources,
                        ToTerminals(call, problem.sources(), loaded.sources, "source"));
  CUTD_ASSIGN_OR_RETURN(query.sinks, ToTerminals(call, problem.sinks(), loaded.sinks, "sink"));
  CUTD_ASSIGN_OR_RETURN(query.edge_capacities, ToEdgeCapacities(problem.edge_capacities()));
  if (problem.has_capacity_overrides()) {
    CUTD_RETURN_IF_ERROR(
        ReadWhatIfEdges(call, problem.capacity_overrides(), "capacity override", query.overrides));
  }
  if (problem.has_added_edges()) {
    CUTD_RETURN_IF_ERROR(
        ReadWhatIfEdges(call, problem.added_edges(), "added edge", query.added_edges));
  }
  if (problem.has_vertex_capacities()) {
    CUTD_RETURN_IF_ERROR(AddVertexCapacities(call, problem.vertex_capacities(), query));
  }
  return query;
}

absl::StatusOr<SolverOptions> ToSolverOptions(const v1::SolverOptions& options) {
  switch (options.global_relabeling()) {
    case v1::SolverOptions::GLOBAL_RELABELING_UNSPECIFIED:
      return SolverOptions{};
    case v1::SolverOptions::NEVER:
      return SolverOptions{GlobalRelabeling::kNever};
    case v1::SolverOptions::ON_CYCLE:
      return SolverOptions{GlobalRelabeling::kOnCycle};
    case v1::SolverOptions::AFTER_PASS:
      return SolverOptions{GlobalRelabeling::kAfterPass};
    case v1::SolverOptions::AFTER_COUNT:
      return SolverOptions{GlobalRelabeling::kAfterCount};
    default:
      return InvalidArgument("global_relabeling has an unknown value");
  }
}

}  // namespace cutd::server
