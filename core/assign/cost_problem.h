// What the minimum-cost solvers take and give: finite capacities, no lower bounds, and supplies
// that add up to 0. F holds a capacity; P holds any sum of flows, and n^2 times a cost with room.
#pragma once

#include "core/base/array.h"
#include "core/base/context.h"
#include "core/base/counters.h"
#include "core/graph/types.h"

namespace cutd {

template <class F, class P>
struct CostProblem {
  struct CostArc {
    Vertex tail;
    Vertex head;
    F capacity;
    P cost;
  };

  Array<CostArc> arcs;
  Array<P> supplies;
  P largest_cost = 0;  // In size.
};

// An arc's reduced cost is its cost, plus its tail's potential, less its head's. Where that is
// positive the arc is empty, and where it is negative the arc is full.
template <class F, class P>
struct CostSolution {
  Array<F> flows;
  Array<P> potentials;
  bool feasible = true;  // If not, or once the context stops, the rest means nothing.
};

// Both need at most this much, and are made for the three pairs of types in min_cost_flow.cc.
template <class P>
size_t CostSolverBytes(size_t vertices, size_t arcs) {
  return vertices * (64 + 8 * sizeof(P)) + arcs * (32 + 8 * sizeof(P));
}

template <class F, class P>
CostSolution<F, P> SolveByNetworkSimplex(const CostProblem<F, P>& problem, Counters& counters,
                                         const Context& context);

// The problem is known to be feasible.
template <class F, class P>
CostSolution<F, P> SolveByCostScaling(const CostProblem<F, P>& problem, Counters& counters,
                                      const Context& context);

}  // namespace cutd
