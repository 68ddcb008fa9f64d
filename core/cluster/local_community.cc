#include "core/cluster/local_community.h"

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cluster/cut_ratio.h"
#include "core/cluster/local/patch.h"
#include "core/cluster/local/sweep.h"
#include "core/flow/max_flow.h"
#include "core/graph/make_graph.h"
#include "core/graph/subgraph.h"

namespace cutd {
namespace {

// Sets are given by their places in the patch, where the seeds come first, and then the rest of R.
class LocalImprover {
 public:
  LocalImprover(const Graph& graph, const Context& context)
      : graph_(graph), context_(context), patch_(graph, context) {}

  absl::StatusOr<ImprovedSet> Run(std::span<const Vertex> seeds, std::span<const Vertex> swept) {
    CUTD_RETURN_IF_ERROR(patch_.Add(seeds));
    CUTD_RETURN_IF_ERROR(patch_.Add(swept));
    seed_count_ = seeds.size();
    swept_count_ = swept.size();
    Array<Vertex> best = CountingUp<Vertex>(swept_count_);
    for (const Vertex i : best) CUTD_RETURN_IF_ERROR(patch_.Open(i));
    ImprovedSet result;
    result.before = result.after = Measure(best);
    swept_volume_ = result.before.volume;
    while (result.after.cut > 0 && swept_volume_ <= graph_.total_capacity()) {
      const CutRatio ratio = RatioOf(result.after.cut, Overlap(best), PatchVolume());
      result.tolerance = ratio.tolerance();
      CUTD_ASSIGN_OR_RETURN(Array<Vertex> side, CheaperSet(ratio, result.subset.counters));
      if (side.empty()) break;
      if (std::ranges::all_of(side, [&](Vertex i) { return patch_.is_open(i); })) {
        best = std::move(side);
        result.after = Measure(best);
      } else {
        CUTD_RETURN_IF_ERROR(Widen(std::move(side)));
      }
    }
    CUTD_ASSIGN_OR_RETURN(result.subset.reservation, context_.Reserve(best.size() * 16, "a set"));
    result.subset.clusters.Add(patch_.SortedVertices(best));
    return result;
  }

 private:
  // Of open vertices.
  SetConductance Measure(std::span<const Vertex> set) const {
    Array<uint8_t> inside(patch_.size(), 0);
    for (const Vertex i : Polled(set)) inside[i] = 1;
    SetConductance measure;
    for (const Vertex i : set) {
      measure.volume += patch_.degree(i);
      patch_.ForEachArc(i, [&](Vertex j, Amount capacity) {
        if (inside[j] == 0) measure.cut += capacity;
      });
    }
    measure.conductance = ConductanceOf(graph_, measure.cut, measure.volume);
    return measure;
  }

  // The ratio's denominator.
  Amount Overlap(std::span<const Vertex> set) const {
    Amount overlap = 0;
    for (const Vertex i : Polled(set)) overlap += (i < swept_count_ ? 1 : -1) * patch_.degree(i);
    return overlap;
  }

  Amount PatchVolume() const {
    Amount volume = 0;
    for (Vertex i = 0; i < patch_.size(); ++i) volume += patch_.degree(i);
    return volume;
  }

  // For the ratio a/b, the cut round S and the source costs b cut(S) + a (volume(R) - overlap(S)).
  // Edges between vertices that are not open are missing, which can only make a cut cheaper.
  absl::StatusOr<Graph> Network(CutRatio ratio) const {
    const Vertex source = patch_.size();
    const size_t most_edges = patch_.arc_count() + patch_.size();
    CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                          context_.Reserve(most_edges * sizeof(Edge), "a set's network"));
    Array<Edge> edges;
    edges.reserve(most_edges);
    for (Vertex i = 0; i < source; ++i) {
      PollStop();
      edges.push_back({i, i < swept_count_ ? source : source + 1, patch_.degree(i) * ratio.cut});
      if (!patch_.is_open(i)) continue;
      patch_.ForEachArc(i, [&](Vertex j, Amount capacity) {
        if (i < j || !patch_.is_open(j)) edges.push_back({i, j, capacity * ratio.volume});
      });
    }
    return MakeGraph({.names = VertexNames(source + 2)}, edges, context_);
  }

  // A set that beats the ratio in that network, or nothing if there is none.
  absl::StatusOr<Array<Vertex>> CheaperSet(CutRatio ratio, Counters& counters) const {
    CUTD_ASSIGN_OR_RETURN(const Graph graph, Network(ratio));
    FlowNetwork network(graph);
    FlowQuery query{
        .sources = {patch_.size()}, .sinks = {patch_.size() + 1}, .wanted = {.source_side = true}};
    for (Vertex i = 0; i < seed_count_; ++i) query.sources.push_back(i);
    CUTD_ASSIGN_OR_RETURN(FlowAnswer flow, MaxFlow(network, query, context_));
    counters += flow.counters;
    if (FloorUnits(flow.ToDecimal(flow.value), 0) >= ratio.cut * swept_volume_) {
      return Array<Vertex>();
    }
    flow.source_side.pop_back();  // The source.
    return std::move(flow.source_side);
  }

  // Opens the side's vertices, and twice as many arcs beyond them as last time, so that a long
  // tail does not take a flow for each step.
  absl::Status Widen(Array<Vertex> side) {
    const Vertex first_new = patch_.size();
    for (const Vertex i : Polled(side)) CUTD_RETURN_IF_ERROR(patch_.Open(i));
    spare_arcs_ *= 2;
    const size_t most_arcs = patch_.arc_count() + spare_arcs_;
    for (Vertex i = first_new; i < patch_.size(); ++i) {
      PollStop();
      if (patch_.arc_count() + graph_.degree(patch_.vertex(i)) > most_arcs) continue;
      CUTD_RETURN_IF_ERROR(patch_.Open(i));
    }
    spare_arcs_ = std::min(spare_arcs_, patch_.arc_count());
    return absl::OkStatus();
  }

  const Graph& graph_;
  const Context& context_;
  Patch patch_;
  Vertex seed_count_ = 0;
  Vertex swept_count_ = 0;
  Amount swept_volume_ = 0;
  size_t spare_arcs_ = 4;
};

}  // namespace

absl::StatusOr<LocalCommunity> CommunityAround(const Graph& graph, std::span<const Vertex> seeds,
                                               size_t longest_sweep, const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<LocalCommunity> {
    CUTD_RETURN_IF_ERROR(CheckFiniteAndClusterable(graph));
    if (seeds.empty()) return InvalidArgument("a community needs a vertex to start from");
    CUTD_ASSIGN_OR_RETURN(const Reservation held, context.Reserve(seeds.size_bytes(), "a set"));
    CUTD_ASSIGN_OR_RETURN(const Array<Vertex> sorted, SortedSet(graph, seeds, context));
    context.StartStage("finding the community", 0);
    LocalCommunity result;
    Counters counters;
    CUTD_ASSIGN_OR_RETURN(result.swept,
                          SweepPageRank(graph, sorted, longest_sweep, counters, context));
    const Context part = context.Part(context.threads);
    CUTD_ASSIGN_OR_RETURN(result.improved, LocalImprover(graph, part).Run(sorted, result.swept));
    result.improved.subset.counters += counters;
    return result;
  });
}

}  // namespace cutd
