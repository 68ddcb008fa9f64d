#include "core/cut/global/lightest_cut.h"

#include <numeric>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cut/global/growing_source.h"
#include "core/graph/vertex_sets.h"

namespace cutd {
namespace {

// Looks for the set without the root that the least capacity enters.
template <Capacity C>
class LightestSearch {
 public:
  LightestSearch(const Graph& graph, std::span<const C> out, std::span<const C> in,
                 Counters& counters, const Context& context)
      : graph_(graph), in_(in), source_(graph, out, in, counters) {
    source_.AllowWaves(context);
  }

  // Replaces `best` if there is a lighter cut, and says whether there was.
  bool Improve(CutSide& best) {
    const Amount before = best.capacity;
    TrySingleVertices(best);
    const Vertex root = BusiestVertex(graph_);
    Amount proven = 0;  // No cut is lighter.
    for (Amount bound = best.capacity; proven < best.capacity;) {
      if (Sweep(root, bound, proven, best)) proven = std::min(bound, best.capacity);
      bound = proven + (best.capacity - proven + 1) / 2;
    }
    return best.capacity < before;
  }

 private:
  void TrySingleVertices(CutSide& best) const {
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      PollStop();
      const auto arcs = in_.subspan(graph_.first_arc(v), graph_.degree(v));
      const Sum<C> degree = std::accumulate(arcs.begin(), arcs.end(), Sum<C>{0});
      if (degree >= best.capacity) continue;
      best.capacity = degree;
      best.vertices.assign(1, v);
    }
  }

  // Finds the lightest cut below `bound`, or gives up, having found some, and returns false.
  bool Sweep(Vertex root, Sum<C> bound, Amount proven, CutSide& best) {
    source_.Reset();
    source_.Absorb(root, bound);
    size_t explored = 0;
    for (Vertex v = 0; bound > proven && (v = source_.Next()) != kNoVertex;) {
      if (!source_.Gather(v, bound)) {
        best.capacity = bound = source_.supply(v);
        best.vertices.assign(source_.reached().begin(), source_.reached().end());
        explored += best.vertices.size();
        if (explored > size_t{4} * graph_.vertex_count()) return false;
      }
      source_.Absorb(v, bound);
    }
    return true;
  }

  const Graph& graph_;
  const std::span<const C> in_;
  GrowingSource<C> source_;
};

template <Capacity C>
absl::StatusOr<CutSide> LightestCutOver(const Graph& graph, std::span<const C> capacities,
                                        Amount bound, Counters& counters, const Context& context) {
  const size_t bytes =
      GrowingSource<C>::Bytes(graph) + (graph.directed() ? capacities.size_bytes() : 0);
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation, context.Reserve(bytes, "a global cut"));
  CutSide best{.capacity = bound};
  if (!graph.directed()) {
    LightestSearch<C>(graph, capacities, capacities, counters, context).Improve(best);
  } else {
    Array<C> reversed(graph.arc_count());
    for (Arc a = 0; a < reversed.size(); ++a) {
      PollStop();
      reversed[a] = capacities[graph.twin(a)];
    }
    LightestSearch<C>(graph, reversed, capacities, counters, context).Improve(best);
    if (LightestSearch<C>(graph, capacities, reversed, counters, context).Improve(best)) {
      best.vertices = Complement(best.vertices, graph.vertex_count());
    }
  }
  assert(best.vertices.empty() || best.capacity == CapacityLeaving(graph, best.vertices));
  return best;
}

}  // namespace

absl::StatusOr<CutSide> LightestCut(const Graph& graph, Amount bound, Counters& counters,
                                    const Context& context) {
  return Stoppable(context, [&] {
    return graph.WithCapacities([&](auto capacities) {
      return LightestCutOver(graph, capacities, bound, counters, context);
    });
  });
}

Amount CapacityLeaving(const Graph& graph, std::span<const Vertex> side) {
  Array<uint8_t> inside(graph.vertex_count(), false);
  for (const Vertex v : Polled(side)) inside[v] = true;
  Amount total = 0;
  for (const Vertex v : Polled(side)) {
    for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
      if (!inside[graph.head(a)]) total += graph.capacity(a);
    }
  }
  return total;
}

Vertex BusiestVertex(const Graph& graph) {
  Vertex busiest = 0;
  for (Vertex v = 1; v < graph.vertex_count(); ++v) {
    PollStop();
    if (graph.degree(v) > graph.degree(busiest)) busiest = v;
  }
  return busiest;
}

}  // namespace cutd
