#include "core/cluster/leiden.h"

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cluster/leiden/partition.h"
#include "core/cluster/statistics.h"
#include "core/graph/subgraph.h"

namespace cutd {
namespace {

constexpr int kMostIterations = 1000;

absl::StatusOr<double> QualityOf(const Graph& graph, const VertexSets& clusters,
                                 const LeidenOptions& options, const Context& context) {
  const bool cpm = options.objective == Objective::kCpm;
  Resolutions resolutions;
  (cpm ? resolutions.cpm : resolutions.modularity) = leiden::ResolutionOf(options);
  CUTD_ASSIGN_OR_RETURN(const ClusteringStatistics statistics,
                        MeasureClusters(graph, clusters, resolutions, context));
  return cpm ? statistics.cpm : statistics.modularity;
}

}  // namespace

absl::Status CheckLeiden(const Graph& graph, const LeidenOptions& options) {
  if (options.iterations < 1 || options.iterations > kMostIterations) {
    return InvalidArgument("iterations must be from 1 to {}, not {}", kMostIterations,
                           options.iterations);
  }
  CUTD_RETURN_IF_ERROR(CheckResolution(leiden::ResolutionOf(options)));
  return CheckFiniteAndClusterable(graph);
}

absl::StatusOr<LeidenClustering> Leiden(const Graph& graph, const LeidenOptions& options,
                                        const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<LeidenClustering> {
    CUTD_RETURN_IF_ERROR(CheckLeiden(graph, options));
    LeidenClustering result;
    CUTD_ASSIGN_OR_RETURN(result.partition, leiden::Partition(graph, options, context));
    CUTD_ASSIGN_OR_RETURN(result.quality,
                          QualityOf(graph, result.partition.clusters, options, context));
    return result;
  });
}

absl::StatusOr<LeidenClustering> LeidenWithin(const Graph& graph, std::span<const Vertex> set,
                                              const LeidenOptions& options,
                                              const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<LeidenClustering> {
    CUTD_RETURN_IF_ERROR(CheckLeiden(graph, options));
    CUTD_ASSIGN_OR_RETURN(const Reservation held, context.Reserve(set.size_bytes(), "a set"));
    CUTD_ASSIGN_OR_RETURN(const Array<Vertex> sorted, SortedSet(graph, set, context));
    CUTD_ASSIGN_OR_RETURN(const Graph subgraph, InducedSubgraph(graph, sorted, context));
    CUTD_ASSIGN_OR_RETURN(LeidenClustering result, Leiden(subgraph, options, context));
    ToParent(sorted, result.partition.clusters.vertices);
    return result;
  });
}

}  // namespace cutd
