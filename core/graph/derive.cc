#include "core/graph/derive.h"

#include <algorithm>

#include "core/base/status.h"
#include "core/graph/link_twins.h"

namespace cutd {
namespace {

// The least stored capacity that is at least `least`.
Amount LeastStored(const Graph& graph, Decimal least) {
  if (least.infinite()) return graph.infinity();
  Amount units = least.units;
  for (int e = least.exponent; e < graph.exponent() && units > 1; ++e) {
    units = units / 10 + (units % 10 != 0);
  }
  for (int e = least.exponent; e > graph.exponent(); --e) {
    if (units > graph.infinity() / 10) return graph.infinity();
    units *= 10;
  }
  return std::min(units, graph.infinity());
}

// The vertices and edges of a graph that are still there.
class GraphPart {
 public:
  static constexpr size_t kBytesPerVertex = 28;

  GraphPart(const Graph& graph, const Derivation& how)
      : graph_(graph), kept_(graph.vertex_count(), !how.within), edges_(graph.arc_count()) {
    for (const Vertex v : Polled(how.within.value_or(std::span<const Vertex>()))) kept_[v] = true;
    const Amount least = LeastStored(graph, how.min_capacity);
    const Amount least_positive = std::max<Amount>(least, graph.directed());
    graph.WithCapacities([&](auto capacities) {
      for (Arc a = 0; a < capacities.size(); ++a) {
        PollStop();
        edges_[a] = capacities[a] >= least_positive;
      }
    });
    for (const Arc a : Polled(graph.parts().zero_edges)) edges_[a] = least == 0;
  }

  bool has(Vertex v) const { return kept_[v]; }
  // These two say nothing of the arc's ends.
  bool is_edge(Arc a) const { return edges_[a]; }
  int edges_along(Arc a) const {
    return edges_[a] + (graph_.directed() ? edges_[graph_.twin(a)] : 0);
  }

  // Calls visit(arc) for v's arcs that stay.
  template <class Visit>
  void ForEachArc(Vertex v, Visit visit) const {
    PollStop();
    for (Arc a = graph_.first_arc(v), end = graph_.first_arc(v + 1); a < end; ++a) {
      if (has(graph_.head(a)) && edges_along(a) > 0) visit(a);
    }
  }

  void KeepCore(uint64_t k) {
    Array<Arc> degrees(kept_.size(), 0);
    for (Vertex v = 0; v < kept_.size(); ++v) {
      if (has(v)) ForEachArc(v, [&](Arc a) { degrees[v] += edges_along(a); });
    }
    Array<Vertex> peeled;
    peeled.reserve(kept_.size());
    const auto peel_if_weak = [&](Vertex v) {
      if (degrees[v] < k && std::exchange(kept_[v], false)) peeled.push_back(v);
    };
    for (Vertex v = 0; v < kept_.size(); ++v) peel_if_weak(v);
    while (!peeled.empty()) {
      ForEachArc(peeled.pop_back(), [&](Arc a) {
        degrees[graph_.head(a)] -= edges_along(a);
        peel_if_weak(graph_.head(a));
      });
    }
  }

  void KeepLargestComponent() {
    const Array<Vertex> labels = graph_.directed() ? StrongComponents() : WeakComponents();
    Array<Vertex> sizes(kept_.size(), 0);
    for (Vertex v = 0; v < kept_.size(); ++v) {
      PollStop();
      if (has(v)) ++sizes[labels[v]];
    }
    Vertex largest = kNoVertex;
    for (Vertex v = 0; v < kept_.size(); ++v) {
      PollStop();
      if (has(v) && (largest == kNoVertex || sizes[labels[v]] > sizes[largest]))
        largest = labels[v];
    }
    for (Vertex v = 0; v < kept_.size(); ++v) kept_[v] &= labels[v] == largest;
  }

 private:
  // Both label each vertex with one of its component.
  Array<Vertex> WeakComponents() const {
    Array<Vertex> labels(kept_.size(), kNoVertex);
    Array<Vertex> queue;
    queue.reserve(kept_.size());
    for (Vertex first = 0; first < kept_.size(); ++first) {
      if (!has(first) || labels[first] != kNoVertex) continue;
      queue.assign(1, labels[first] = first);
      for (size_t i = 0; i < queue.size(); ++i) {
        ForEachArc(queue[i], [&](Arc a) {
          const Vertex head = graph_.head(a);
          if (std::exchange(labels[head], first) == kNoVertex) queue.push_back(head);
        });
      }
    }
    return labels;
  }

  Array<Vertex> StrongComponents() const {
    struct Step {
      Vertex vertex;
      Arc next;
      Vertex lowest;  // The earliest place in `open` that its subtree has an edge to.
    };
    Array<Vertex> labels(kept_.size(), kNoVertex);
    Array<Vertex> places(kept_.size(), kNoVertex);
    Array<Vertex> open;  // Those that are seen and have no label yet.
    Array<Step> path;
    open.reserve(kept_.size());
    path.reserve(kept_.size());
    const auto enter = [&](Vertex v) {
      path.push_back({v, graph_.first_arc(v), places[v] = open.size()});
      open.push_back(v);
    };
    for (Vertex first = 0; first < kept_.size(); ++first) {
      if (has(first) && places[first] == kNoVertex) enter(first);
      while (!path.empty()) {
        PollStop();
        if (Step& step = path.back(); step.next < graph_.first_arc(step.vertex + 1)) {
          const Vertex head = graph_.head(step.next);
          if (!is_edge(step.next++) || !has(head) || labels[head] != kNoVertex) continue;
          step.lowest = std::min(step.lowest, places[head]);
          if (places[head] == kNoVertex) enter(head);
        } else if (const Step done = path.pop_back(); done.lowest < places[done.vertex]) {
          path.back().lowest = std::min(path.back().lowest, done.lowest);
        } else {
          while (open.size() > done.lowest) labels[open.pop_back()] = done.vertex;
        }
      }
    }
    return labels;
  }

  const Graph& graph_;
  Array<uint8_t> kept_;   // By vertex.
  Array<uint8_t> edges_;  // By arc.
};

template <Capacity Old>
class PartCopier {
 public:
  PartCopier(const Graph& graph, std::span<const Old> capacities, const GraphPart& part,
             const Derivation& how, const Context& context)
      : graph_(graph),
        capacities_(capacities),
        infinity_(graph.infinity()),
        part_(part),
        merges_(how.undirected && graph.directed()),
        unweighted_(how.unweighted),
        parts_{.directed = graph.directed() && !how.undirected,
               .exponent = how.unweighted ? 0 : graph.exponent(),
               .reservation = Reservation(context.memory)} {}

  absl::StatusOr<DerivedGraph> Copy(Reservation for_indices) && {
    Array<Vertex> indices(graph_.vertex_count(), kNoVertex);
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      if (!part_.has(v)) continue;
      indices[v] = kept_.size();
      kept_.push_back(v);
    }
    mirrored_ = merges_ && IsMirrored();
    const Tally tally = Count();
    const Amount infinity = parts_.finite_capacity + 1;
    const Amount total = tally.finite + infinity * tally.infinite_arcs;
    const Amount widest = tally.infinite_arcs > 0 ? infinity : tally.widest;
    CUTD_RETURN_IF_ERROR(2 * widest <= kLargest<int32_t>  ? Place<int32_t>(tally, indices)
                         : 2 * total <= kLargest<int64_t> ? Place<int64_t>(tally, indices)
                                                          : Place<Amount>(tally, indices));
    return DerivedGraph{Graph(std::move(parts_)), std::move(indices), mirrored_ && tally.arcs > 0,
                        std::move(for_indices)};
  }

 private:
  static constexpr Sum<Old> kNoLimit = kLargest<Sum<Old>>;

  struct Tally {
    size_t arcs = 0;
    size_t edges = 0;
    size_t zero_edges = 0;
    size_t infinite_arcs = 0;
    Sum<Old> finite = 0;
    Sum<Old> widest = 0;
  };

  bool IsEdge(Arc a) const { return merges_ || part_.is_edge(a); }
  Sum<Old> Stored(Arc a) const { return part_.is_edge(a) ? capacities_[a] : 0; }
  Sum<Old> NewCapacity(Arc a) const {
    if (unweighted_) return IsEdge(a);
    const Sum<Old> sum = Stored(a) + (merges_ && !mirrored_ ? Stored(graph_.twin(a)) : 0);
    return sum < infinity_ ? sum : kNoLimit;
  }

  bool IsMirrored() const {
    bool mirrored = true;
    for (size_t i = 0; i < kept_.size() && mirrored; ++i) {
      part_.ForEachArc(kept_[i], [&](Arc a) {
        mirrored &= part_.edges_along(a) == 2 && Stored(a) == Stored(graph_.twin(a));
      });
    }
    return mirrored;
  }

  Tally Count() {
    Tally tally;
    for (const Vertex v : kept_) {
      part_.ForEachArc(v, [&](Arc a) {
        const Sum<Old> capacity = NewCapacity(a);
        ++tally.arcs;
        tally.edges += IsEdge(a);
        tally.zero_edges += parts_.directed && IsEdge(a) && capacity == 0;
        tally.infinite_arcs += capacity == kNoLimit;
        if (capacity == kNoLimit) return;
        tally.finite += capacity;
        tally.widest = std::max(tally.widest, capacity);
      });
    }
    const int arcs_per_edge = parts_.directed ? 1 : 2;
    parts_.edge_count = tally.edges / arcs_per_edge;
    parts_.finite_capacity = tally.finite / arcs_per_edge;
    parts_.has_infinite_edges = tally.infinite_arcs > 0;
    return tally;
  }

  template <Capacity C>
  absl::Status Place(const Tally& tally, std::span<const Vertex> indices) {
    constexpr size_t kMostBytesBesideText = 24;
    const size_t bytes = tally.arcs * (2 * sizeof(Arc) + sizeof(C)) +
                         (kept_.size() + 1 + tally.zero_edges) * sizeof(Arc);
    const size_t name_bytes =
        kept_.size() * kMostBytesBesideText + 2 * graph_.names().parts().text.size();
    CUTD_RETURN_IF_ERROR(parts_.reservation.GrowTo(bytes + name_bytes, "the graph"));
    parts_.names = kept_.size() == indices.size() ? graph_.names() : graph_.names().Select(kept_);
    parts_.reservation.ShrinkTo(bytes + parts_.names.bytes());
    Array<C>& capacities = parts_.capacities.emplace<Array<C>>();
    capacities.reserve(tally.arcs);
    parts_.heads.reserve(tally.arcs);
    parts_.zero_edges.reserve(tally.zero_edges);
    parts_.first_arcs.reserve(kept_.size() + 1);
    parts_.first_arcs.push_back(0);
    const Sum<Old> infinity = parts_.finite_capacity + 1;
    for (const Vertex v : kept_) {
      part_.ForEachArc(v, [&](Arc a) {
        const auto capacity = static_cast<C>(std::min(NewCapacity(a), infinity));
        if (parts_.directed && capacity == 0 && IsEdge(a)) {
          parts_.zero_edges.push_back(capacities.size());
        }
        capacities.push_back(capacity);
        parts_.heads.push_back(indices[graph_.head(a)]);
      });
      parts_.first_arcs.push_back(capacities.size());
    }
    LinkTwins(parts_);
    return absl::OkStatus();
  }

  const Graph& graph_;
  const std::span<const Old> capacities_;
  const Sum<Old> infinity_;
  const GraphPart& part_;
  const bool merges_;
  const bool unweighted_;
  bool mirrored_ = false;
  Array<Vertex> kept_;
  Graph::Parts parts_;
};

}  // namespace

absl::StatusOr<DerivedGraph> Derive(const Graph& graph, const Derivation& how,
                                    const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<DerivedGraph> {
    if (how.min_capacity.units < 0) return InvalidArgument("the least capacity is negative");
    const size_t count = graph.vertex_count();
    for (const Vertex v : Polled(how.within.value_or(std::span<const Vertex>()))) {
      if (v >= count) return InvalidArgument("vertex {} is not in the graph", v);
    }
    constexpr std::string_view kPurpose = "deriving a graph";
    CUTD_ASSIGN_OR_RETURN(
        const Reservation scratch,
        context.Reserve(count * GraphPart::kBytesPerVertex + graph.arc_count(), kPurpose));
    CUTD_ASSIGN_OR_RETURN(Reservation indices, context.Reserve(count * sizeof(Vertex), kPurpose));
    GraphPart part(graph, how);
    if (how.core > 0) part.KeepCore(how.core);
    if (how.largest_component) part.KeepLargestComponent();
    return graph.WithCapacities([&](auto capacities) {
      return PartCopier(graph, capacities, part, how, context).Copy(std::move(indices));
    });
  });
}

}  // namespace cutd
