// The immutable graph that every algorithm reads, from any number of threads.
//
// Adjacent vertices share exactly one pair of twin arcs, one leaving each. A vertex's arcs are
// consecutive and sorted by head; there are no loops. An undirected edge gives both twins its
// capacity. In a directed graph each twin has the capacity of the edge in its own direction, or 0
// and no edge if there is none.
//
// Capacities are whole numbers of a unit of 10^exponent(). An infinite one is stored as
// infinity(), which exceeds all finite ones together, so solvers need no special case: a cut is
// infinite exactly if it reaches infinity().
#pragma once

#include <optional>
#include <span>
#include <variant>

#include "core/base/array.h"
#include "core/base/memory.h"
#include "core/graph/types.h"
#include "core/graph/vertex_names.h"

namespace cutd {

class Graph {
 public:
  // What a graph is made of. Whoever fills it in upholds the rules above and those of Capacity.
  struct Parts {
    bool directed = false;
    VertexNames names;
    Array<Arc> first_arcs;  // One more than there are vertices.
    Array<Vertex> heads;
    Array<Arc> twins;
    std::variant<Array<int32_t>, Array<int64_t>, Array<Amount>> capacities;
    Array<Arc> zero_edges;  // Sorted: the arcs that are directed edges of capacity 0.
    size_t edge_count = 0;
    int exponent = 0;
    Amount finite_capacity = 0;  // Of all finite edges together.
    bool has_infinite_edges = false;
    Reservation reservation;
  };

  explicit Graph(Parts parts) : parts_(std::move(parts)) {}

  bool directed() const { return parts_.directed; }
  Vertex vertex_count() const { return parts_.first_arcs.size() - 1; }
  size_t edge_count() const { return parts_.edge_count; }
  Arc arc_count() const { return parts_.heads.size(); }
  const VertexNames& names() const { return parts_.names; }

  // The arcs that leave v are [first_arc(v), first_arc(v + 1)).
  Arc first_arc(Vertex v) const { return parts_.first_arcs[v]; }
  Arc degree(Vertex v) const { return first_arc(v + 1) - first_arc(v); }
  Vertex head(Arc a) const { return parts_.heads[a]; }
  Vertex tail(Arc a) const { return head(twin(a)); }
  Arc twin(Arc a) const { return parts_.twins[a]; }
  std::optional<Arc> FindArc(Vertex tail, Vertex head) const;
  // False for an arc that is only the way back along a directed edge.
  bool is_edge(Arc a) const;

  std::span<const Arc> first_arcs() const { return parts_.first_arcs; }
  std::span<const Vertex> heads() const { return parts_.heads; }
  std::span<const Arc> twins() const { return parts_.twins; }

  // The one dispatch on the capacity type: calls visit(std::span<const C>), indexed by arc.
  template <class Visit>
  decltype(auto) WithCapacities(Visit&& visit) const {
    return std::visit([&](const auto& stored) { return visit(std::span(stored)); },
                      parts_.capacities);
  }
  // As stored. For hot loops, use WithCapacities.
  Amount capacity(Arc a) const {
    return WithCapacities([a](auto capacities) -> Amount { return capacities[a]; });
  }

  int exponent() const { return parts_.exponent; }
  Amount infinity() const { return parts_.finite_capacity + 1; }
  bool has_infinite_edges() const { return parts_.has_infinite_edges; }
  Amount total_capacity() const { return has_infinite_edges() ? kInfinite : infinity() - 1; }
  // A stored capacity or a sum of them as answers give it: kInfinite from infinity() on.
  Amount Reported(Amount stored) const { return stored >= infinity() ? kInfinite : stored; }
  Decimal ToDecimal(Amount reported) const { return {reported, exponent()}; }

  // Calls visit(Edge) once for each edge, with its reported capacity, in the order of the arcs.
  template <class Visit>
  void ForEachEdge(Visit&& visit) const {
    for (Vertex v = 0; v < vertex_count(); ++v) {
      for (Arc a = first_arc(v); a < first_arc(v + 1); ++a) {
        if (directed() ? is_edge(a) : v < head(a)) visit(Edge{v, head(a), Reported(capacity(a))});
      }
    }
  }

  size_t bytes() const;
  const Parts& parts() const { return parts_; }

 private:
  Parts parts_;
};

}  // namespace cutd
