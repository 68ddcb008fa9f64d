#include "core/cluster/clustering.h"

#include <numeric>
#include <vector>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/graph/subgraph.h"

namespace cutd {

absl::Status CheckClusterable(const Graph& graph) {
  if (!graph.directed()) return absl::OkStatus();
  return FailedPrecondition(
      "clustering needs an undirected graph; derive one, or load it with --undirected");
}

absl::Status CheckFiniteAndClusterable(const Graph& graph) {
  if (!graph.has_infinite_edges()) return CheckClusterable(graph);
  return FailedPrecondition(
      "this needs finite capacities, and the graph has infinite ones; load it with --weight none "
      "to count edges");
}

absl::Status CheckResolution(double resolution) {
  if (resolution >= 0 && resolution <= 1e100) return absl::OkStatus();
  return InvalidArgument("the resolution must be from 0 to 1e100, not {}", resolution);
}

absl::StatusOr<Clustering> StartClustering(Vertex vertex_count, const Context& context) {
  Clustering clustering;
  CUTD_ASSIGN_OR_RETURN(clustering.reservation,
                        context.Reserve(size_t{40} * vertex_count, "a clustering"));
  return clustering;
}

absl::StatusOr<VertexSets> SortedDisjointSets(const Graph& graph, const VertexSets& clusters,
                                              const Context& context) {
  VertexSets sorted;
  for (size_t i = 0; i < clusters.size(); ++i) {
    PollStop();
    CUTD_ASSIGN_OR_RETURN(const Array<Vertex> set, SortedSet(graph, clusters[i], context));
    sorted.Add(set);
  }
  std::vector<bool> taken(graph.vertex_count());
  for (const Vertex v : Polled(sorted.vertices)) {
    if (taken[v]) {
      return InvalidArgument("vertex {} is in two clusters", Quoted(graph.names().Name(v)));
    }
    taken[v] = true;
  }
  return sorted;
}

VertexSets AllVerticesAsOneSet(const Graph& graph) {
  return {CountingUp<Vertex>(graph.vertex_count()), {graph.vertex_count()}};
}

VertexSets BothSides(std::span<const Vertex> side, Vertex vertex_count) {
  Array<Vertex> labels(vertex_count, 0);
  for (const Vertex v : Polled(side)) labels[v] = 1;
  return GroupByLabel(labels);
}

Array<size_t> OrderByFirstVertex(const VertexSets& sets) {
  Array<size_t> order = CountingUp<size_t>(sets.size());
  std::ranges::sort(order, Polling(), [&](size_t i) { return sets[i][0]; });
  return order;
}

double ConductanceOf(const Graph& graph, Amount cut, Amount volume) {
  if (cut == 0) return 0;
  const Amount rest = graph.has_infinite_edges() ? kInfinite : 2 * graph.total_capacity() - volume;
  return static_cast<double>(static_cast<long double>(cut) /
                             static_cast<long double>(std::min(volume, rest)));
}

Array<Amount> WeightedDegrees(const Graph& graph) {
  Array<Amount> degrees(graph.vertex_count());
  graph.WithCapacities([&]<class C>(std::span<const C> capacities) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      PollStop();
      const auto arcs = capacities.subspan(graph.first_arc(v), graph.degree(v));
      degrees[v] = std::accumulate(arcs.begin(), arcs.end(), Sum<C>{0});
    }
  });
  return degrees;
}

Amount FloorUnits(Decimal number, int exponent) {
  if (number.infinite()) return kInfinite;
  for (; number.exponent < exponent && number.units > 0; ++number.exponent) number.units /= 10;
  for (; number.exponent > exponent && number.units > 0; --number.exponent) {
    if (number.units > kInfinite / 10) return kInfinite;
    number.units *= 10;
  }
  return number.units;
}

Amount CeilUnits(Decimal number, int exponent) {
  if (number.infinite() || number.units == 0 || number.exponent >= exponent) {
    return FloorUnits(number, exponent);
  }
  return FloorUnits({number.units - 1, number.exponent}, exponent) + 1;
}

}  // namespace cutd
