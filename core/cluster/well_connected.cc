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

// Shortcuts that lost are not tried again until plain cuts have done this many times that work.
constexpr int64_t kPlainWorkPerLoss = 4;

// Makes many cuts at once, if it can, where the most balanced one is lopsided.
absl::Status Peel(Remainder& remainder, const CutSide& cut, size_t side, const Context& context) {
  const Vertex n = remainder.size();
  CUTD_RETURN_IF_ERROR(PeelPockets(remainder, cut.capacity, context));
  // Witnesses may cost a side's size for each vertex. Larger sides are soon used up without them.
  if (remainder.cut_count() > 0 || side * side > 16 * size_t{n} || remainder.budget().exhausted()) {
    return absl::OkStatus();
  }
  const Array<Vertex> smaller =
      side == cut.vertices.size() ? cut.vertices : Complement(cut.vertices, n);
  return PeelByWitnesses(remainder, cut.capacity, smaller, context);
}

// `debt` is the work that shortcuts have lost and plain cuts have not yet made up for.
absl::StatusOr<VertexSets> SplitIfWeak(const Graph& piece, const WellConnectedRules& rules,
                                       int64_t& debt, Counters& counters, const Context& context) {
  const Vertex n = piece.vertex_count();
  const uint64_t scanned_before = counters.arcs_scanned;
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
  // A plain cut also takes a few passes to make the next subgraph.
  const int64_t work = counters.arcs_scanned - scanned_before + size_t{4} * piece.arc_count();
  debt = std::max<int64_t>(0, debt - work / kPlainWorkPerLoss);
  const size_t side = std::min(cut.vertices.size(), n - cut.vertices.size());
  if (4 * side >= n || debt > 0) return BothSides(cut.vertices, n);
  // There may be as many cuts to come as there are vertices.
  Remainder remainder(piece, rules, WorkBudget(counters, work, work * (2 + n / 32)));
  CUTD_RETURN_IF_ERROR(Peel(remainder, cut, side, context));
  debt = -remainder.budget().balance();
  return remainder.cut_count() > 0 ? remainder.Parts() : BothSides(cut.vertices, n);
}

// Every part is connected, which is all that the threshold asks up to this size.
size_t LargestWithoutWeakCut(const Graph& graph, const Threshold& threshold) {
  constexpr size_t kWorthKnowing = 100;
  size_t size = 1;
  while (size < kWorthKnowing && HeaviestWeakCutIn(graph, size + 1, threshold) == 0) ++size;
  return size;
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
    const auto rule = [&](const Graph& piece, int64_t& debt, Counters& counters,
                          const Context& part) {
      return SplitIfWeak(piece, rules, debt, counters, part);
    };
    const PartSizes sizes = {.least = std::max<size_t>(rules.min_size, 2),
                             .surely_whole = LargestWithoutWeakCut(graph, rules.threshold)};
    return SplitUntilWhole(graph, std::move(sets), sizes, rule, context);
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
