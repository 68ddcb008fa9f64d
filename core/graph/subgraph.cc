#include "core/graph/subgraph.h"

#include <algorithm>
#include <bit>
#include <cassert>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/graph/link_twins.h"

namespace cutd {
namespace {

// Each member's position in a set: by vertex if the set is a fair share of the graph, else in a
// hash table with linear probing that is at most a quarter full.
class SetPositions {
 public:
  SetPositions(std::span<const Vertex> set, Vertex vertex_count)
      : set_(set),
        slots_(SlotCount(set.size(), vertex_count), kNoVertex),
        hashed_(slots_.size() < vertex_count) {
    for (Vertex i = 0; i < set.size(); ++i) {
      PollStop();
      slots_[SlotOf(set[i])] = i;
    }
  }

  static size_t SlotCount(size_t set_size, Vertex vertex_count) {
    return vertex_count <= set_size * 128 ? vertex_count : std::bit_ceil(4 * set_size);
  }

  // kNoVertex for a vertex outside the set.
  Vertex operator[](Vertex v) const { return slots_[SlotOf(v)]; }

 private:
  size_t SlotOf(Vertex v) const {
    if (!hashed_) return v;
    const size_t mask = slots_.size() - 1;
    size_t slot = (v * uint64_t{0x9E3779B97F4A7C15} >> 32) & mask;
    while (slots_[slot] != kNoVertex && set_[slots_[slot]] != v) slot = (slot + 1) & mask;
    return slot;
  }

  const std::span<const Vertex> set_;
  Array<Vertex> slots_;
  const bool hashed_;
};

// Fills in first_arcs and heads, and returns the graph's arc behind each of the subgraph's.
Array<Arc> PickInnerArcs(const Graph& graph, std::span<const Vertex> set, size_t most_arcs,
                         Graph::Parts& parts) {
  const SetPositions positions(set, graph.vertex_count());
  // One spare place, since an arc is written before it is known to stay.
  Array<Arc> picked(most_arcs + 1);
  parts.heads.resize(most_arcs + 1);
  parts.first_arcs.reserve(set.size() + 1);
  Arc count = 0;
  for (const Vertex v : set) {
    PollStop();
    parts.first_arcs.push_back(count);
    if (graph.degree(v) > 16 * set.size()) {
      for (Vertex i = 0; i < set.size(); ++i) {
        if (const std::optional<Arc> a = graph.FindArc(v, set[i])) {
          picked[count] = *a;
          parts.heads[count++] = i;
        }
      }
      continue;
    }
    for (Arc a = graph.first_arc(v), end = graph.first_arc(v + 1); a < end; ++a) {
      const Vertex head = positions[graph.head(a)];
      picked[count] = a;
      parts.heads[count] = head;
      count += head != kNoVertex;
    }
  }
  parts.first_arcs.push_back(count);
  parts.heads.resize(count);
  picked.resize(count);
  return picked;
}

template <Capacity C>
void CopyInnerCapacities(const Graph& graph, std::span<const C> capacities,
                         std::span<const Arc> picked, Graph::Parts& parts) {
  const Sum<C> infinity = graph.infinity();
  Array<C> copied(picked.size());
  Sum<C> finite = 0;
  for (Arc a = 0; a < picked.size(); ++a) {
    PollStop();
    copied[a] = capacities[picked[a]];
    if (copied[a] < infinity) {
      finite += copied[a];
    } else {
      parts.has_infinite_edges = true;
    }
  }
  parts.finite_capacity = graph.directed() ? finite : finite / 2;
  if (parts.has_infinite_edges) {
    for (C& capacity : copied) capacity = std::min<Amount>(capacity, parts.finite_capacity + 1);
  }
  parts.edge_count = graph.directed() ? 0 : picked.size() / 2;
  for (Arc a = 0; graph.directed() && a < picked.size(); ++a) {
    PollStop();
    if (!graph.is_edge(picked[a])) continue;
    ++parts.edge_count;
    if (copied[a] == 0) parts.zero_edges.push_back(a);
  }
  parts.capacities = std::move(copied);
}

}  // namespace

absl::StatusOr<Array<Vertex>> SortedSet(const Graph& graph, std::span<const Vertex> vertices,
                                        const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<Array<Vertex>> {
    Array<Vertex> set(vertices.begin(), vertices.end());
    if (!std::ranges::is_sorted(set)) std::ranges::sort(set, Polling());
    set.erase(std::unique(set.begin(), set.end()), set.end());
    if (!set.empty() && set.back() >= graph.vertex_count()) {
      return InvalidArgument("vertex {} is not in the graph", set.back());
    }
    return set;
  });
}

absl::StatusOr<Graph> InducedSubgraph(const Graph& graph, std::span<const Vertex> set,
                                      const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<Graph> {
    assert(std::ranges::adjacent_find(set, std::greater_equal()) == set.end());
    size_t most_arcs = 0;
    for (const Vertex v : Polled(set)) most_arcs += std::min<size_t>(graph.degree(v), set.size());
    const size_t width = graph.WithCapacities([](auto stored) { return sizeof(stored[0]); });
    const size_t bytes = (most_arcs + 1) * (3 * sizeof(Arc) + width) +
                         (set.size() + 1) * 2 * sizeof(Arc) +
                         SetPositions::SlotCount(set.size(), graph.vertex_count()) * sizeof(Vertex);
    Graph::Parts parts{.directed = graph.directed(),
                       .names = VertexNames(set.size()),
                       .exponent = graph.exponent()};
    CUTD_ASSIGN_OR_RETURN(parts.reservation, context.Reserve(bytes, "a subgraph"));
    const Array<Arc> picked = PickInnerArcs(graph, set, most_arcs, parts);
    LinkTwins(parts);
    graph.WithCapacities([&](auto stored) { CopyInnerCapacities(graph, stored, picked, parts); });
    return Graph(std::move(parts));
  });
}

}  // namespace cutd
