#include "core/cut/global/global_cut.h"

#include <algorithm>

#include "core/base/growing_list.h"
#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cut/global/balanced_cut.h"
#include "core/cut/global/check_global_cut.h"
#include "core/graph/for_each_set.h"
#include "core/graph/subgraph.h"

namespace cutd {
namespace {

absl::Status CheckGlobalQuery(const Graph& graph, bool balanced) {
  if (!balanced || !graph.directed()) return absl::OkStatus();
  return FailedPrecondition(
      "a balanced cut needs an undirected graph; derive one, or load it with --undirected");
}

Array<Vertex> SourceSideOf(const Graph& graph, std::span<const Vertex> side) {
  const Vertex n = graph.vertex_count();
  Array<Vertex> rest = Complement(side, n);
  const bool rest_is_smaller = 2 * rest.size() < n || (2 * rest.size() == n && rest[0] == 0);
  return !graph.directed() && rest_is_smaller ? rest : Complement(rest, n);
}

absl::Status ListGlobalCutEdges(const Graph& graph, GlobalCut& cut) {
  Array<uint8_t> inside(graph.vertex_count(), 0);
  for (const Vertex v : Polled(cut.source_side)) inside[v] = 1;
  for (const Vertex v : cut.source_side) {
    PollStop();
    for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
      if (inside[graph.head(a)] != 0 || !graph.is_edge(a)) continue;
      const Edge edge{v, graph.head(a), graph.Reported(graph.capacity(a))};
      CUTD_RETURN_IF_ERROR(Append(cut.cut_edges, edge, cut.reservation));
    }
  }
  return absl::OkStatus();
}

// `set` is sorted and has no repeats.
absl::StatusOr<GlobalCut> CutInducedSubgraph(const Graph& graph, std::span<const Vertex> set,
                                             GlobalCutQuery query, const Context& context) {
  CUTD_ASSIGN_OR_RETURN(const Graph subgraph, InducedSubgraph(graph, set, context));
  CUTD_ASSIGN_OR_RETURN(GlobalCut cut, GlobalMinCut(subgraph, query, context));
  ToParent(set, cut.source_side);
  for (Edge& edge : cut.cut_edges) edge = {set[edge.tail], set[edge.head], edge.amount};
  return cut;
}

}  // namespace

absl::StatusOr<GlobalCut> GlobalMinCut(const Graph& graph, GlobalCutQuery query,
                                       const Context& context) {
  const Vertex n = graph.vertex_count();
  if (n < 2) return InvalidArgument("a cut needs two vertices or more, not {}", n);
  CUTD_RETURN_IF_ERROR(CheckGlobalQuery(graph, query.balanced));
  return Stoppable(context, [&]() -> absl::StatusOr<GlobalCut> {
    GlobalCut cut;
    CUTD_ASSIGN_OR_RETURN(cut.reservation, context.Reserve(size_t{16} * n, "a global cut"));
    context.StartStage("finding the minimum cut", 0);
    CUTD_ASSIGN_OR_RETURN(CutSide side, LightestCut(graph, kInfinite, cut.counters, context));
    if (query.balanced) CUTD_RETURN_IF_ERROR(Balance(graph, side, cut.counters, context));
    cut.value = graph.Reported(side.capacity);
    cut.source_side = SourceSideOf(graph, side.vertices);
    cut.other_side_size = n - cut.source_side.size();
    if (query.cut_edges) CUTD_RETURN_IF_ERROR(ListGlobalCutEdges(graph, cut));
    if (query.verify) CUTD_RETURN_IF_ERROR(CheckGlobalCut(graph, cut, context));
    return cut;
  });
}

absl::StatusOr<GlobalCut> GlobalMinCutWithin(const Graph& graph, std::span<const Vertex> set,
                                             GlobalCutQuery query, const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<GlobalCut> {
    CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                          context.Reserve(set.size_bytes(), "a set"));
    CUTD_ASSIGN_OR_RETURN(const Array<Vertex> sorted, SortedSet(graph, set, context));
    return CutInducedSubgraph(graph, sorted, query, context);
  });
}

absl::StatusOr<GlobalCuts> GlobalMinCuts(const Graph& graph, const VertexSets& sets, bool balanced,
                                         const Context& context) {
  CUTD_RETURN_IF_ERROR(CheckGlobalQuery(graph, balanced));
  return Stoppable(context, [&]() -> absl::StatusOr<GlobalCuts> {
    GlobalCuts cuts;
    CUTD_ASSIGN_OR_RETURN(
        cuts.reservation,
        context.Reserve(sets.size() * 96 + sets.vertices.size() * 16, "a batch of cuts"));
    cuts.sizes.resize(sets.size());
    cuts.values.assign(sets.size(), kInfinite);
    std::vector<Array<Vertex>> sides(sets.size());
    const auto solve = [&](size_t i, Counters& counters) -> absl::Status {
      CUTD_ASSIGN_OR_RETURN(const Array<Vertex> set, SortedSet(graph, sets[i], context));
      cuts.sizes[i] = set.size();
      if (set.size() >= 2) {
        CUTD_ASSIGN_OR_RETURN(GlobalCut cut,
                              CutInducedSubgraph(graph, set, {balanced}, context.Part()));
        cuts.values[i] = cut.value;
        sides[i] = std::move(cut.source_side);
        counters += cut.counters;
      }
      context.Advance(1);
      return absl::OkStatus();
    };
    context.StartStage("cutting sets", sets.size());
    CUTD_RETURN_IF_ERROR(ForEachSet(sets, solve, cuts.counters, context));
    for (const Array<Vertex>& side : sides) cuts.source_sides.Add(side);
    return cuts;
  });
}

}  // namespace cutd
