// What the minimum-cost solvers take and give: finite capacities, no lower bounds, and supplies
// that add up to 0. F holds a capacity, and Sum<F> all capacities and twice all supplies together.
// P holds eight times the cost of any path.
#pragma once

#include <optional>

#include "core/base/array.h"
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
  Array<Sum<F>> supplies;
  P largest_cost = 0;  // In size.
  P path_cost = 0;     // No path or cycle has a cost of greater size.
};

template <class P>
inline constexpr P kMostPathCost = kLargest<P> / 8;

// An arc's reduced cost is its cost, plus its tail's potential, less its head's. Where that is
// positive the arc is empty, and where it is negative the arc is full.
template <class F, class P>
struct CostSolution {
  Array<F> flows;
  Array<P> potentials;
  bool feasible = true;  // If not, the rest means nothing.
};

// A flow that meets the supplies, and a spanning forest in which every vertex can send more of it
// to its parent. The forest's arcs have reduced cost 0.
template <class F, class P>
struct CostBasis {
  Array<F> flows;
  Array<P> potentials;     // Only those of the roots count. They are within kMostPathCost of 0.
  Array<Vertex> order;     // Parents come before their children.
  Array<Arc> parent_arcs;  // kNoArc at a root.
};

// The solvers need at most this much, and are made for the pairs of types in min_cost_flow.cc.
template <class P>
size_t CostSolverBytes(size_t vertices, size_t arcs) {
  return vertices * (160 + 12 * sizeof(P)) + arcs * (64 + 16 * sizeof(P));
}

inline constexpr uint64_t kNoWorkLimit = UINT64_MAX;

// `basis` may be null. Gives nothing if it would take more than about `work_limit` steps, each
// a look at an arc or a vertex.
template <class F, class P>
std::optional<CostSolution<F, P>> SolveByNetworkSimplex(const CostProblem<F, P>& problem,
                                                        const CostBasis<F, P>* basis,
                                                        uint64_t work_limit, Counters& counters);

template <class F, class P>
CostSolution<F, P> SolveByCostScaling(const CostProblem<F, P>& problem, Counters& counters);

// Takes ReserveInteriorPoint() besides.
CostSolution<Amount, Amount> SolveByInteriorPoint(const CostProblem<Amount, Amount>& problem,
                                                  Counters& counters);

}  // namespace cutd
