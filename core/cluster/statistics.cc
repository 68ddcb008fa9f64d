#include "core/cluster/statistics.h"

#include <cmath>

#include "core/base/status.h"
#include "core/base/stoppable.h"

namespace cutd {
namespace {

class ClusterMeasurer {
 public:
  ClusterMeasurer(const Graph& graph, Resolutions resolutions)
      : graph_(graph),
        resolutions_(resolutions),
        unit_(std::pow(10.0L, graph.exponent())),
        inside_(graph.vertex_count(), 0),
        largest_(graph.vertex_count(), 0) {}

  ClusterStatistics Measure(std::span<const Vertex> cluster) {
    members_.clear();
    for (const Vertex v : Polled(cluster)) {
      if (std::exchange(inside_[v], 1) == 0) members_.push_back(v);
    }
    ClusterStatistics measured = graph_.WithCapacities([&](auto all) { return AddUpArcs(all); });
    for (const Vertex v : Polled(members_)) {
      inside_[v] = 0;
      largest_[v] = std::max<size_t>(largest_[v], std::min<size_t>(members_.size(), 2));
    }
    const Amount volume = 2 * measured.inner + measured.boundary;
    const long double size = members_.size();
    const long double total = std::max<Amount>(graph_.total_capacity(), 1);
    const long double share = volume / (2 * total);
    measured.conductance = ConductanceOf(graph_, measured.boundary, volume);
    measured.modularity =
        static_cast<double>(measured.inner / total - resolutions_.modularity * share * share);
    measured.cpm =
        static_cast<double>(measured.inner * unit_ - resolutions_.cpm * size * (size - 1) / 2);
    return measured;
  }

  // The size of the largest cluster so far that holds v, up to 2.
  int largest(Vertex v) const { return largest_[v]; }

 private:
  template <Capacity C>
  ClusterStatistics AddUpArcs(std::span<const C> capacities) const {
    Sum<C> volume = 0;
    Sum<C> inner = 0;
    uint64_t arcs = 0;
    for (const Vertex v : Polled(members_)) {
      for (Arc a = graph_.first_arc(v); a < graph_.first_arc(v + 1); ++a) {
        const uint8_t stays = inside_[graph_.head(a)];
        volume += capacities[a];
        inner += capacities[a] * stays;
        arcs += stays;
      }
    }
    return {.inner = inner / 2, .boundary = volume - inner, .edges = arcs / 2};
  }

  const Graph& graph_;
  const Resolutions resolutions_;
  const long double unit_;
  Array<uint8_t> inside_;
  Array<uint8_t> largest_;
  Array<Vertex> members_;
};

}  // namespace

absl::StatusOr<ClusteringStatistics> MeasureClusters(const Graph& graph, const VertexSets& clusters,
                                                     Resolutions resolutions,
                                                     const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<ClusteringStatistics> {
    CUTD_RETURN_IF_ERROR(CheckFiniteAndClusterable(graph));
    CUTD_RETURN_IF_ERROR(CheckResolution(resolutions.cpm));
    CUTD_RETURN_IF_ERROR(CheckResolution(resolutions.modularity));
    for (const Vertex v : Polled(clusters.vertices)) {
      if (v >= graph.vertex_count()) return InvalidArgument("vertex {} is not in the graph", v);
    }
    ClusteringStatistics whole;
    const size_t bytes =
        clusters.size() * sizeof(ClusterStatistics) + size_t{10} * graph.vertex_count();
    CUTD_ASSIGN_OR_RETURN(whole.reservation, context.Reserve(bytes, "statistics of clusters"));
    ClusterMeasurer measurer(graph, resolutions);
    whole.clusters.reserve(clusters.size());
    for (size_t i = 0; i < clusters.size(); ++i) {
      PollStop();
      whole.clusters.push_back(measurer.Measure(clusters[i]));
      whole.modularity += whole.clusters.back().modularity;
      whole.cpm += whole.clusters.back().cpm;
    }
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      PollStop();
      if (measurer.largest(v) == 0) whole.modularity += measurer.Measure({&v, 1}).modularity;
      whole.covered += measurer.largest(v) == 2;
    }
    return whole;
  });
}

}  // namespace cutd
