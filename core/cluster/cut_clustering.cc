#include "core/cluster/cut_clustering.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <queue>

#include "core/base/parallel/for_each_task.h"
#include "core/base/random.h"
#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cut/global/growing_source.h"

namespace cutd {
namespace {

// Alpha and the capacities in one unit.
struct AlphaScale {
  Amount alpha;
  Amount factor;    // Of a stored capacity.
  Amount heaviest;  // No minimum cut reaches this, so a capacity need not pass it.
  Amount total;     // No sum of capacities and alphas passes this.
  Amount infinity;  // As stored.

  Amount Scaled(Amount stored) const {
    Amount scaled = 0;
    if (stored >= infinity || __builtin_mul_overflow(stored, factor, &scaled)) return heaviest;
    return std::min(scaled, heaviest);
  }
};

absl::StatusOr<AlphaScale> ScaleFor(const Graph& graph, Decimal alpha) {
  constexpr Amount kMostTotal = kInfinite / 4;
  // Every alpha above all finite capacities together gives the same clusters.
  if (FloorUnits(alpha, graph.exponent()) >= graph.infinity()) {
    alpha = graph.ToDecimal(graph.infinity());
  }
  const int exponent = std::min(alpha.exponent, graph.exponent());
  AlphaScale scale{.alpha = FloorUnits(alpha, exponent),
                   .factor = FloorUnits({1, graph.exponent()}, exponent),
                   .total = kMostTotal,
                   .infinity = graph.infinity()};
  if (scale.alpha < kMostTotal / (graph.vertex_count() + 1)) {
    scale.total = scale.heaviest = scale.alpha * graph.vertex_count() + 1;
    for (Arc a = 0; a < graph.arc_count(); ++a) {
      PollStop();
      scale.total = std::min(kMostTotal, scale.total + scale.Scaled(graph.capacity(a)));
    }
  }
  if (scale.total < kMostTotal) return scale;
  return InvalidArgument("alpha {} and the capacities pass 128 bits together; give it fewer digits",
                         ToString(alpha));
}

// Absorbs the connected set that is labelled by one of its vertices, and nothing else.
template <Capacity C>
void AbsorbLabelled(const Graph& graph, Vertex label, std::span<const Vertex> labels,
                    Array<Vertex>& stack, GrowingSource<C>& source) {
  for (stack.assign(1, label); !stack.empty();) {
    PollStop();
    const Vertex v = stack.pop_back();
    if (!source.open(v)) continue;
    source.Absorb(v, kLargest<Sum<C>>);
    for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
      const Vertex u = graph.head(a);
      if (labels[u] == label && source.open(u)) stack.push_back(u);
    }
  }
}

// Labels each vertex by the one around which its cluster was found.
template <Capacity C>
Array<Vertex> LabelCutClusters(const Graph& graph, std::span<const C> capacities, C alpha,
                               Counters& counters, const Context& context) {
  using Entry = std::pair<Sum<C>, Vertex>;
  const Vertex n = graph.vertex_count();
  Array<Entry> by_degree(n);
  for (Vertex v = 0; v < n; ++v) {
    PollStop();
    const auto arcs = capacities.subspan(graph.first_arc(v), graph.degree(v));
    by_degree[v] = {std::accumulate(arcs.begin(), arcs.end(), Sum<C>{alpha}), v};
  }
  std::ranges::sort(by_degree, Polling(std::greater()));
  GrowingSource<C> source(graph, capacities, capacities, counters);
  source.Reset(alpha);
  source.AllowWaves(context);
  Array<Vertex> labels(n, kNoVertex);
  // Sets that are not yet in the source, by their cuts.
  std::priority_queue<Entry, Array<Entry>> waiting;
  // Labels the set around v, and says whether it holds an earlier one.
  const auto find_set = [&](Sum<C> degree, Vertex v) {
    const bool alone = source.Gather(v, degree);
    bool nests = false;
    for (const Vertex u : Polled(alone ? std::span(&std::as_const(v), 1) : source.reached())) {
      nests |= std::exchange(labels[u], v) != kNoVertex;
    }
    waiting.push({std::min(degree, source.supply(v)), v});
    return nests;
  };
  Array<Vertex> stack;
  Random random(0);
  int64_t credit = 0;  // For visits out of turn, in arcs.
  for (Vertex turn = 0; turn < n; ++turn) {
    PollStop();
    const auto [degree, v] = by_degree[turn];
    if (labels[v] != kNoVertex) continue;
    for (; !waiting.empty() && waiting.top().first >= degree; waiting.pop()) {
      const Vertex label = waiting.top().second;
      if (labels[label] != label) continue;  // A larger set took it.
      AbsorbLabelled(graph, label, labels, stack, source);
    }
    uint64_t scanned = counters.arcs_scanned;
    if (find_set(degree, v)) credit += (counters.arcs_scanned - scanned) / 2;
    for (; credit > 0; credit -= 1 + counters.arcs_scanned - scanned) {
      PollStop();
      scanned = counters.arcs_scanned;
      const Vertex reach = (n - turn) >> random.Below(std::bit_width(n - turn));
      const auto [its_degree, u] = by_degree[turn + random.Below(reach)];
      if (labels[u] == kNoVertex) find_set(its_degree, u);
    }
  }
  return labels;
}

template <Capacity C>
absl::StatusOr<Clustering> CutClustersOver(const Graph& graph, const AlphaScale& scale,
                                           Counters& counters, const Context& context) {
  const size_t bytes = GrowingSource<C>::Bytes(graph) + graph.arc_count() * sizeof(C) +
                       size_t{80} * graph.vertex_count();
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation, context.Reserve(bytes, "cut clustering"));
  CUTD_ASSIGN_OR_RETURN(Clustering result, StartClustering(graph.vertex_count(), context));
  Array<C> capacities(graph.arc_count());
  for (Arc a = 0; a < capacities.size(); ++a) {
    PollStop();
    capacities[a] = scale.Scaled(graph.capacity(a));
  }
  result.clusters =
      GroupByLabel(LabelCutClusters<C>(graph, capacities, scale.alpha, counters, context));
  assert(result.clusters.vertices.size() == graph.vertex_count());
  result.reservation.ShrinkTo(BytesOf(result.clusters.vertices) + BytesOf(result.clusters.ends));
  return result;
}

}  // namespace

absl::Status CheckAlphaCount(size_t count) {
  constexpr size_t kMostAlphas = 1000;
  if (count >= 1 && count <= kMostAlphas) return absl::OkStatus();
  return InvalidArgument("give from 1 to {} alphas, not {}", kMostAlphas, count);
}

absl::StatusOr<CutClusterings> CutClusters(const Graph& graph, std::span<const Decimal> alphas,
                                           const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<CutClusterings> {
    CUTD_RETURN_IF_ERROR(CheckClusterable(graph));
    CUTD_RETURN_IF_ERROR(CheckAlphaCount(alphas.size()));
    for (const Decimal alpha : alphas) {
      if (alpha.units < 0) return InvalidArgument("alpha {} is negative", ToString(alpha));
    }
    CutClusterings result;
    result.levels.resize(alphas.size());
    const auto solve = [&](size_t i, Counters& counters) -> absl::Status {
      CUTD_ASSIGN_OR_RETURN(const AlphaScale scale, ScaleFor(graph, alphas[i]));
      const auto over =
          2 * scale.total <= kLargest<int64_t> ? CutClustersOver<int64_t> : CutClustersOver<Amount>;
      CUTD_ASSIGN_OR_RETURN(result.levels[i], over(graph, scale, counters, context));
      context.Advance(1);
      return absl::OkStatus();
    };
    context.StartStage("clustering by alpha", alphas.size());
    CUTD_RETURN_IF_ERROR(ForEachTask(alphas.size(), solve, result.counters, context));
    return result;
  });
}

}  // namespace cutd
