#include "core/graph/build_graph.h"

#include <cassert>

#include "core/base/stoppable.h"
#include "core/graph/sorted_edges.h"

namespace cutd {
namespace {

// Each share costs four bytes a vertex, so only many edges, and dense ones, pay for it.
int ShareCount(size_t vertex_count, size_t edge_count, int threads) {
  const size_t worth = std::min(edge_count >> 16, 2 * edge_count / (vertex_count + 1));
  return static_cast<int>(std::clamp<size_t>(worth, 1, std::max(threads, 1)));
}

// What decides the size of a graph and the type of its capacities.
template <Capacity W>
struct ArcTally {
  size_t pairs = 0;
  size_t edges = 0;
  size_t infinite_arcs = 0;
  int most_infinite = 0;  // In one pair of twins.
  Sum<W> finite_arcs = 0;
  Sum<W> widest_finite = 0;           // Of a pair of twins together.
  Sum<W> widest_beside_infinite = 0;  // Of an infinite arc's finite twin.

  void Count(W up, W down) {
    const int infinite = (up == kLargest<W>)+(down == kLargest<W>);
    const auto finite = [](W amount) -> Sum<W> { return amount == kLargest<W> ? 0 : amount; };
    const Sum<W> sum = finite(std::max<W>(up, 0)) + finite(std::max<W>(down, 0));
    ++pairs;
    edges += (up >= 0) + (down >= 0);
    finite_arcs += sum;
    widest_finite = std::max(widest_finite, sum);
    if (infinite == 0) return;
    infinite_arcs += infinite;
    most_infinite = std::max(most_infinite, infinite);
    widest_beside_infinite = std::max(widest_beside_infinite, sum);
  }

  void Add(const ArcTally& other) {
    pairs += other.pairs;
    edges += other.edges;
    infinite_arcs += other.infinite_arcs;
    most_infinite = std::max(most_infinite, other.most_infinite);
    finite_arcs += other.finite_arcs;
    widest_finite = std::max(widest_finite, other.widest_finite);
    widest_beside_infinite = std::max(widest_beside_infinite, other.widest_beside_infinite);
  }

  Amount Widest(Amount infinity) const {
    if (most_infinite == 0) return widest_finite;
    return infinity + (most_infinite == 2 ? infinity : widest_beside_infinite);
  }
};

// The second half of BuildGraph: from sorted edges to arcs.
template <Capacity W>
class ArcPlacer {
 public:
  // In an undirected graph, `keep_largest` says how the two listings of a pair combine.
  ArcPlacer(const SortedEdges<W>& edges, int shares, bool keep_largest, const Context& context,
            Graph::Parts& parts)
      : edges_(edges),
        keep_largest_(keep_largest),
        context_(context),
        parts_(parts),
        next_(shares) {}

  absl::Status Run() {
    const size_t counters = next_.size() * parts_.names.size() * sizeof(Arc);
    CUTD_ASSIGN_OR_RETURN(const Reservation scratch, context_.Reserve(counters, "placing arcs"));
    const ArcTally<W> tally = Count();
    const int arcs_per_edge = parts_.directed ? 1 : 2;
    parts_.edge_count = tally.edges / arcs_per_edge;
    if (parts_.edge_count > kMostEdges) {
      return ResourceExhausted("the graph has more than {} edges", kMostEdges);
    }
    parts_.finite_capacity = tally.finite_arcs / arcs_per_edge;
    parts_.has_infinite_edges = tally.infinite_arcs > 0;
    const Amount infinity = parts_.finite_capacity + 1;
    const Amount total = tally.finite_arcs + infinity * tally.infinite_arcs;
    if (tally.Widest(infinity) <= kLargest<int32_t>) return Place<int32_t>(2 * tally.pairs);
    if (2 * total <= kLargest<int64_t>) return Place<int64_t>(2 * tally.pairs);
    return Place<Amount>(2 * tally.pairs);
  }

 private:
  template <class Work>
  void ForEachShare(Work&& work) const {
    ForRanges(next_.size(), next_.size(), 1, [&](size_t share, size_t, int) { work(share); });
  }

  // As SortedEdges::ForEachPair, but with the capacities that the two arcs get.
  template <class Visit>
  void ForEachPair(size_t share, Visit&& visit) const {
    const bool directed = parts_.directed;
    const bool keep_largest = keep_largest_;
    edges_.ForEachPair(share, [&](Vertex low, Vertex high, W up, W down) {
      if (!directed) up = down = Merged(up, down, keep_largest || std::min(up, down) < 0);
      visit(low, high, up, down);
    });
  }

  // Leaves in next_ how many arcs of each vertex each share has.
  ArcTally<W> Count() {
    std::vector<ArcTally<W>> counted(next_.size());
    ForEachShare([&](size_t share) {
      next_[share].assign(parts_.names.size(), 0);
      Arc* const degrees = next_[share].data();
      ArcTally<W> tally;
      ForEachPair(share, [&](Vertex low, Vertex high, W up, W down) {
        ++degrees[low];
        ++degrees[high];
        tally.Count(up, down);
      });
      counted[share] = tally;
    });
    for (size_t share = 1; share < counted.size(); ++share) counted[0].Add(counted[share]);
    return counted[0];
  }

  // Turns the counts into the places of the first such arcs.
  void LayOut() {
    const Vertex vertex_count = parts_.names.size();
    parts_.first_arcs.resize(vertex_count + size_t{1});
    Arc placed = 0;
    for (Vertex v = 0; v < vertex_count; ++v) {
      PollStop();
      parts_.first_arcs[v] = placed;
      for (Array<Arc>& counts : next_) placed += std::exchange(counts[v], placed);
    }
    parts_.first_arcs.back() = placed;
  }

  template <Capacity C>
  absl::Status Place(size_t arc_count) {
    const size_t bytes = arc_count * (2 * sizeof(Arc) + sizeof(C)) +
                         (parts_.names.size() + 1) * sizeof(Arc) + parts_.reservation.bytes();
    CUTD_RETURN_IF_ERROR(parts_.reservation.GrowTo(bytes, "the graph"));
    LayOut();
    assert(parts_.first_arcs.back() == arc_count);
    parts_.heads.resize(arc_count);
    parts_.twins.resize(arc_count);
    parts_.capacities.template emplace<Array<C>>(arc_count);
    std::vector<Array<Arc>> zeros(next_.size());
    ForEachShare([&](size_t share) { PlaceShare<C>(share, zeros[share]); });
    return KeepZeroEdges(zeros);
  }

  template <Capacity C>
  void PlaceShare(size_t share, Array<Arc>& zeros) {
    const auto infinity = static_cast<C>(parts_.finite_capacity + 1);
    const bool directed = parts_.directed;
    Vertex* const heads = parts_.heads.data();
    Arc* const twins = parts_.twins.data();
    C* const capacities = std::get<Array<C>>(parts_.capacities).data();
    Arc* const next = next_[share].data();
    const auto stored = [&](W amount) {
      return amount == kLargest<W> ? infinity : static_cast<C>(std::max<W>(amount, 0));
    };
    ForEachPair(share, [&](Vertex low, Vertex high, W up, W down) {
      const Arc arc = next[low]++;
      const Arc twin = next[high]++;
      heads[arc] = high;
      heads[twin] = low;
      twins[arc] = twin;
      twins[twin] = arc;
      capacities[arc] = stored(up);
      capacities[twin] = stored(down);
      if (directed && up == 0) zeros.push_back(arc);
      if (directed && down == 0) zeros.push_back(twin);
    });
  }

  absl::Status KeepZeroEdges(const std::vector<Array<Arc>>& zeros) {
    size_t count = 0;
    for (const Array<Arc>& arcs : zeros) count += arcs.size();
    const size_t bytes = parts_.reservation.bytes() + count * sizeof(Arc);
    CUTD_RETURN_IF_ERROR(parts_.reservation.GrowTo(bytes, "the graph"));
    Array<Arc>& kept = parts_.zero_edges;
    kept.reserve(count);
    for (const Array<Arc>& arcs : zeros) kept.append(arcs);
    std::ranges::sort(kept, Polling());
    return absl::OkStatus();
  }

  const SortedEdges<W>& edges_;
  const bool keep_largest_;
  const Context& context_;
  Graph::Parts& parts_;
  std::vector<Array<Arc>> next_;  // For each share and vertex: the place of its next arc.
};

template <Capacity W>
absl::Status Assemble(EdgeList edges, int exponent, const BuildRules& rules, const Context& context,
                      Graph::Parts& parts, BuildReport& report) {
  const int shares = ShareCount(parts.names.size(), edges.size(), context.threads);
  SortedEdges<W> sorted(parts.names.size(), shares, context);
  CUTD_RETURN_IF_ERROR(sorted.Fill(std::move(edges), exponent, rules.keep_largest, report));
  const Mirroring mirroring = report.mirrored ? rules.mirroring : Mirroring::kNothing;
  parts.directed = rules.directed && mirroring == Mirroring::kNothing;
  const bool keep_largest = rules.keep_largest || mirroring == Mirroring::kEachOnce;
  return ArcPlacer<W>(sorted, shares, keep_largest, context, parts).Run();
}

}  // namespace

absl::StatusOr<Graph> BuildGraph(VertexNames names, EdgeList edges, const BuildRules& rules,
                                 const Context& context, BuildReport& report) {
  return Stoppable(context, [&]() -> absl::StatusOr<Graph> {
    report = {.loops = edges.merged_loops(), .repeats = edges.merged()};
    const Scale scale = ChooseScale(edges);
    Graph::Parts parts{.names = std::move(names), .exponent = scale.exponent + rules.exponent};
    CUTD_ASSIGN_OR_RETURN(parts.reservation, context.Reserve(parts.names.bytes(), "vertex names"));
    // Sums run over both arcs of an edge.
    const auto assemble = scale.total < kLargest<int32_t>       ? Assemble<int32_t>
                          : 2 * scale.total < kLargest<int64_t> ? Assemble<int64_t>
                                                                : Assemble<Amount>;
    CUTD_RETURN_IF_ERROR(assemble(std::move(edges), scale.exponent, rules, context, parts, report));
    return Graph(std::move(parts));
  });
}

}  // namespace cutd
