#include "core/cluster/well_connected.h"

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cluster/peel/pockets.h"
#include "core/cluster/peel/witnesses.h"
#include "core/cluster/split_until_whole.h"
#include "core/cut/global/balanced_cut.h"
#include "core/graph/components.h"
#include "core/graph/subgraph.h"

namespace cutd {
namespace {

// Makes many cuts at once if the most balanced one is lopsided. Gives nothing if it made none.
absl::StatusOr<VertexSets> PeelIfLopsided(const Graph& piece, const CutSide& cut,
                                          const WellConnectedRules& rules, Counters& counters,
                                          const Context& context) {
  const size_t n = piece.vertex_count();
  const size_t side = std::min(cut.vertices.size(), n - cut.vertices.size());
  if (4 * side >= n) return VertexSets();
  CUTD_ASSIGN_OR_RETURN(VertexSets parts,
                        PeelPockets(piece, cut.capacity, rules, counters, context));
  // Witnesses may cost a side's size for each vertex. Larger sides are soon used up without them.
  if (parts.size() > 0 || side * side > n) return parts;
  const Array<Vertex> smaller =
      side == cut.vertices.size() ? cut.vertices : Complement(cut.vertices, n);
  return PeelByWitnesses(piece, cut.capacity, smaller, rules, counters, context);
}

absl::StatusOr<VertexSets> SplitIfWeak(const Graph& piece, const WellConnectedRules& rules,
                                       Counters& counters, const Context& context) {
  const Vertex n = piece.vertex_count();
  if (rules.prune) {
    const Array<Vertex> pruned = PruneWeakVertices(piece, rules.threshold);
    if (!pruned.empty()) return Components(piece, Joined::kByCapacity, pruned, context);
  }
  const Amount weak = HeaviestWeakCutIn(piece, n, rules.threshold);
  CUTD_ASSIGN_OR_RETURN(CutSide cut, LightestCut(piece, weak + 1, counters, context));
  if (cut.capacity > weak) return AllVerticesAsOneSet(piece);
  // Cuts of capacity 0, in whatever order, end in the components.
  if (cut.capacity == 0) return Components(piece, Joined::kByCapacity, {}, context);
  CUTD_RETURN_IF_ERROR(Balance(piece, cut, counters, context));
  CUTD_ASSIGN_OR_RETURN(VertexSets parts, PeelIfLopsided(piece, cut, rules, counters, context));
  if (parts.size() > 0) return parts;
  return BothSides(cut.vertices, n);
}

}  // namespace

absl::StatusOr<Clustering> WellConnectedClusters(const Graph& graph,
                                                 const std::optional<VertexSets>& clusters,
                                                 const WellConnectedRules& rules,
                                                 const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<Clustering> {
    CUTD_RETURN_IF_ERROR(CheckClusterable(graph));
    const size_t count = clusters ? clusters->vertices.size() : graph.vertex_count();
    CUTD_ASSIGN_OR_RETURN(const Reservation reservation, context.Reserve(count * 24, "clusters"));
    CUTD_ASSIGN_OR_RETURN(VertexSets sets,
                          clusters ? SortedDisjointSets(graph, *clusters, context)
                                   : Components(graph, Joined::kByAnyEdge, {}, context));
    context.StartStage("splitting clusters", sets.vertices.size());
    const auto rule = [&](const Graph& piece, Counters& counters, const Context& part) {
      return SplitIfWeak(piece, rules, counters, part);
    };
    return SplitUntilWhole(graph, std::move(sets), std::max<size_t>(rules.min_size, 2), rule,
                           context);
  });
}

absl::StatusOr<ClusterReport> ReportOnClusters(const Graph& graph,
                                               std::optional<VertexSets> clusters,
                                               const Threshold& threshold, const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<ClusterReport> {
    CUTD_RETURN_IF_ERROR(CheckClusterable(graph));
    ClusterReport report;
    if (!clusters) {
      CUTD_ASSIGN_OR_RETURN(report.checked, StartClustering(graph.vertex_count(), context));
      CUTD_ASSIGN_OR_RETURN(clusters, Components(graph, Joined::kByAnyEdge, {}, context));
    }
    report.checked.clusters = *std::move(clusters);
    CUTD_ASSIGN_OR_RETURN(report.cuts, GlobalMinCuts(graph, report.checked.clusters,
                                                     /*balanced=*/false, context));
    for (size_t i = 0; i < report.cuts.sizes.size(); ++i) {
      const Vertex size = report.cuts.sizes[i];
      Amount& cut = report.cuts.values[i];
      if (size < 2) cut = 0;
      report.well_connected.push_back(cut > 0 &&
                                      cut > threshold.HeaviestWeakCut(size, graph.exponent()));
    }
    return report;
  });
}

}  // namespace cutd
