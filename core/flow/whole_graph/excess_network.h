// What the solvers of this folder work on: a residual network whose terminals are cut off.
//
// Every arc that leaves a source or enters a sink counts as full, which leaves the terminals'
// neighbours with an excess or a deficit. A solver moves excess along residual arcs until none can
// reach a deficit. It never meets a terminal, so sets of them need no special case.
//
// Such a state, which respects the capacities but need not conserve flow, is a pseudoflow. Excess
// that can reach no deficit is called stranded: it lies on the source side of a minimum cut.
#pragma once

#include <cassert>
#include <span>

#include "core/base/preload.h"
#include "core/graph/graph.h"

namespace cutd {

// A view. A solver keeps its own copy, so that hot loops follow one pointer less.
template <Capacity C>
struct ExcessNetwork {
  ExcessNetwork(const Graph& graph, std::span<C> all_residuals, std::span<Sum<C>> all_excesses)
      : vertex_count(graph.vertex_count()),
        arc_count(graph.arc_count()),
        first_arcs(graph.first_arcs().data()),
        heads(graph.heads().data()),
        twins(graph.twins().data()),
        residuals(all_residuals.data()),
        excesses(all_excesses.data()) {}

  Arc begin(Vertex v) const { return assert(v <= vertex_count), first_arcs[v]; }
  Arc end(Vertex v) const { return assert(v < vertex_count), first_arcs[v + 1]; }
  Arc degree(Vertex v) const { return end(v) - begin(v); }

  // As much of `amount` as the arc has room for.
  C Fitting(Arc a, Sum<C> amount) const {
    return amount < residuals[a] ? static_cast<C>(amount) : residuals[a];
  }

  // Leaves the excesses to the caller. A negative amount goes along the twin.
  void Push(Arc a, C amount) const {
    assert(a < arc_count && amount <= residuals[a] && -amount <= residuals[twins[a]]);
    residuals[a] -= amount;
    residuals[twins[a]] += amount;
  }

  [[gnu::always_inline]] void PrefetchArc(Arc a) const {
    Preload(heads + a);
    Preload(twins + a);
    Preload(residuals + a);
  }

  size_t vertex_count;
  size_t arc_count;
  const Arc* first_arcs;
  const Vertex* heads;
  const Arc* twins;
  C* residuals;
  Sum<C>* excesses;  // A deficit is negative.
};

}  // namespace cutd
