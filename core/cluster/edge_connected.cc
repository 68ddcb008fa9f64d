#include "core/cluster/edge_connected.h"

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cluster/split_until_whole.h"
#include "core/cluster/tree_parts.h"
#include "core/cut/global/growing_source.h"
#include "core/graph/components.h"

namespace cutd {
namespace {

// The vertices outside the k-core.
Array<Vertex> PeelBelow(const Graph& graph, Amount k) {
  Array<Amount> degrees = WeightedDegrees(graph);
  Array<Vertex> peeled;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    PollStop();
    if (degrees[v] < k) peeled.push_back(v);
  }
  for (size_t i = 0; i < peeled.size(); ++i) {
    PollStop();
    for (Arc a = graph.first_arc(peeled[i]); a < graph.first_arc(peeled[i] + 1); ++a) {
      Amount& degree = degrees[graph.head(a)];
      if (degree < k) continue;
      degree -= graph.capacity(a);
      if (degree < k) peeled.push_back(graph.head(a));
    }
  }
  return peeled;
}

// Each side of a cut below k gets a label of its own. The root is arbitrary, so that a chain of
// parts is split somewhere in the middle.
template <Capacity C>
absl::StatusOr<VertexSets> SplitAlongLightCuts(const Graph& graph, std::span<const C> capacities,
                                               Sum<C> k, Counters& counters,
                                               const Context& context) {
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                        context.Reserve(GrowingSource<C>::Bytes(graph), "a cluster's cuts"));
  const Vertex n = graph.vertex_count();
  const Vertex root = graph.head((n * uint64_t{0x9E3779B97F4A7C15} >> 32) % graph.arc_count());
  Array<Vertex> labels(n, root);
  GrowingSource<C> source(graph, capacities, capacities, counters);
  source.AllowWaves(context);
  source.Reset();
  source.Absorb(root, k);
  // A side is left for its own turn, unless it is most of the graph: a few of those are entered.
  int large_sides_left = 4;
  for (Vertex v = 0; (v = source.Next()) != kNoVertex; source.Absorb(v, k)) {
    if (source.Gather(v, k)) continue;
    for (const Vertex u : Polled(source.reached())) labels[u] = v;
    if (2 * source.reached().size() <= n || large_sides_left-- <= 0) {
      source.Absorb(source.reached(), k);
    }
  }
  return GroupByLabel(labels);
}

absl::StatusOr<VertexSets> SplitBelow(const Graph& piece, Amount k, Counters& counters,
                                      const Context& context) {
  k = std::min(k, piece.infinity());
  const Array<Vertex> peeled = PeelBelow(piece, k);
  CUTD_ASSIGN_OR_RETURN(VertexSets parts, Components(piece, Joined::kByCapacity, peeled, context));
  if (!peeled.empty() || parts.size() > 1) return parts;
  return piece.WithCapacities([&](auto capacities) {
    return SplitAlongLightCuts(piece, capacities, k, counters, context);
  });
}

}  // namespace

absl::Status CheckEdgeConnectivity(const Graph& graph, Decimal k) {
  if (k.units <= 0) return InvalidArgument("k must be positive, not {}", ToString(k));
  return CheckClusterable(graph);
}

absl::StatusOr<Clustering> EdgeConnectedComponents(const Graph& graph, const CutTree& tree,
                                                   Decimal k, const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<Clustering> {
    CUTD_RETURN_IF_ERROR(CheckEdgeConnectivity(graph, k));
    const Amount least = CeilUnits(k, graph.exponent());
    return TreeParts(
        tree, [&](Vertex node) { return tree.weights[node] >= least; }, context);
  });
}

absl::StatusOr<Clustering> EdgeConnectedSubgraphs(const Graph& graph, Decimal k,
                                                  const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<Clustering> {
    CUTD_RETURN_IF_ERROR(CheckEdgeConnectivity(graph, k));
    context.StartStage("splitting subgraphs", graph.vertex_count());
    const auto rule = [least = CeilUnits(k, graph.exponent())](
                          const Graph& piece, int64_t& /*memo*/, Counters& counters,
                          const Context& part) { return SplitBelow(piece, least, counters, part); };
    CUTD_ASSIGN_OR_RETURN(Clustering result,
                          SplitUntilWhole(graph, AllVerticesAsOneSet(graph), {}, rule, context));
    Array<Vertex> labels = CountingUp<Vertex>(graph.vertex_count());
    for (size_t i = 0; i < result.clusters.size(); ++i) {
      for (const Vertex v : Polled(result.clusters[i])) labels[v] = result.clusters[i][0];
    }
    result.clusters = GroupByLabel(labels);
    return result;
  });
}

}  // namespace cutd
