#include "core/cluster/conductance.h"

#include <algorithm>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cluster/cut_ratio.h"
#include "core/flow/max_flow.h"
#include "core/graph/make_graph.h"
#include "core/graph/subgraph.h"

namespace cutd {
namespace {

struct MeasuredSet {
  Array<Vertex> vertices;
  Graph subgraph;
  Array<Amount> degrees;  // In the graph,
  Array<Amount> outward;  // and how much of that leaves the set.
  SetConductance measure;
};

absl::StatusOr<MeasuredSet> MeasureSet(const Graph& graph, Array<Vertex> vertices,
                                       const Context& context) {
  CUTD_ASSIGN_OR_RETURN(Graph subgraph, InducedSubgraph(graph, vertices, context));
  const Array<Amount> inward = WeightedDegrees(subgraph);
  MeasuredSet set{std::move(vertices), std::move(subgraph), {}, {}, {}};
  for (size_t i = 0; i < set.vertices.size(); ++i) {
    PollStop();
    const Vertex v = set.vertices[i];
    Amount degree = 0;
    for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) degree += graph.capacity(a);
    if (degree >= graph.infinity()) {
      return InvalidArgument("vertex {} has an infinite edge, so the set has no conductance",
                             Quoted(graph.names().Name(v)));
    }
    set.degrees.push_back(degree);
    set.outward.push_back(degree - inward[i]);
    set.measure.volume += degree;
    set.measure.cut += set.outward.back();
  }
  const Amount volume = set.measure.volume;
  if (volume == 0 || (!graph.has_infinite_edges() && volume == 2 * graph.total_capacity())) {
    return InvalidArgument("the set has no conductance, since {} has no edges of any capacity",
                           volume == 0 ? "it" : "the rest of the graph");
  }
  if (volume > kMostScaledVolume) return InvalidArgument("the set's volume passes 122 bits");
  set.measure.conductance = ConductanceOf(graph, set.measure.cut, volume);
  return set;
}

// The cut around a subset and the source costs b cut(subset) + a volume(the rest of the set).
absl::StatusOr<Graph> QuotientNetwork(const MeasuredSet& set, CutRatio ratio,
                                      const Context& context) {
  const Vertex source = set.vertices.size();
  const size_t most_edges = set.subgraph.edge_count() + 2 * set.vertices.size();
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                        context.Reserve(most_edges * sizeof(Edge), "a set's network"));
  Array<Edge> edges;
  edges.reserve(most_edges);
  set.subgraph.ForEachEdge([&](Edge edge) {
    PollStop();
    edges.push_back({edge.tail, edge.head, edge.amount * ratio.volume});
  });
  for (Vertex v = 0; v < source; ++v) {
    PollStop();
    edges.push_back({source, v, set.degrees[v] * ratio.cut});
    if (set.outward[v] > 0) edges.push_back({v, source + 1, set.outward[v] * ratio.volume});
  }
  return MakeGraph({.names = VertexNames(source + 2)}, edges, context);
}

// A subset with a ratio below the given one, or nothing if there is none.
absl::StatusOr<Array<Vertex>> BetterSubset(const MeasuredSet& set, CutRatio ratio,
                                           Counters& counters, const Context& context) {
  CUTD_ASSIGN_OR_RETURN(const Graph graph, QuotientNetwork(set, ratio, context));
  FlowNetwork network(graph);
  const Vertex source = set.vertices.size();
  const FlowQuery query{.sources = {source},
                        .sinks = {source + 1},
                        .wanted = {.source_side = true},
                        .side = Side::kLargest};
  CUTD_ASSIGN_OR_RETURN(FlowAnswer flow, MaxFlow(network, query, context));
  counters += flow.counters;
  if (FloorUnits(flow.ToDecimal(flow.value), 0) == ratio.cut * set.measure.volume) {
    return Array<Vertex>();
  }
  flow.source_side.pop_back();  // The source.
  ToParent(set.vertices, flow.source_side);
  return std::move(flow.source_side);
}

}  // namespace

absl::StatusOr<ImprovedSet> ImproveConductance(const Graph& graph, std::span<const Vertex> set,
                                               const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<ImprovedSet> {
    CUTD_RETURN_IF_ERROR(CheckClusterable(graph));
    if (set.empty()) return InvalidArgument("the set to improve is empty");
    ImprovedSet result;
    CUTD_ASSIGN_OR_RETURN(result.subset.reservation, context.Reserve(set.size() * 192, "a set"));
    CUTD_ASSIGN_OR_RETURN(Array<Vertex> next, SortedSet(graph, set, context));
    context.StartStage("improving the set", 0);
    for (bool first = true;; first = false) {
      CUTD_ASSIGN_OR_RETURN(const MeasuredSet current, MeasureSet(graph, std::move(next), context));
      if (first) result.before = current.measure;
      assert(current.measure.volume <= result.before.volume);
      const CutRatio ratio =
          RatioOf(current.measure.cut, current.measure.volume, current.measure.volume);
      CUTD_ASSIGN_OR_RETURN(next, BetterSubset(current, ratio, result.subset.counters,
                                               context.Part(context.threads)));
      if (!next.empty()) continue;
      result.subset.clusters.Add(current.vertices);
      result.after = current.measure;
      result.tolerance = ratio.tolerance();
      return result;
    }
  });
}

}  // namespace cutd
