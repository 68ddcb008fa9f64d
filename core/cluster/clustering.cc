#include "core/cluster/clustering.h"

#include <numeric>

#include "core/base/status.h"
#include "core/base/stoppable.h"

namespace cutd {

absl::Status CheckClusterable(const Graph& graph) {
  if (!graph.directed()) return absl::OkStatus();
  return FailedPrecondition("clustering needs an undirected graph; load it with --undirected");
}

absl::StatusOr<Clustering> StartClustering(Vertex vertex_count, const Context& context) {
  Clustering clustering;
  CUTD_ASSIGN_OR_RETURN(clustering.reservation,
                        context.Reserve(size_t{40} * vertex_count, "a clustering"));
  return clustering;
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
