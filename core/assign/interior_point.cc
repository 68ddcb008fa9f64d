// A cheapest flow by the method of core/flow/interior/interior_point.h.
//
// The network simplex method then finds potentials, starting from the rounded flow. If they prove
// that flow cheapest, it is the answer. Only otherwise do the pivots count as augmentations.
#include "core/flow/interior/interior_point.h"

#include "core/assign/cost_problem.h"
#include "core/base/stoppable.h"

namespace cutd {
namespace {

using WideProblem = CostProblem<Amount, Amount>;

std::optional<Array<Amount>> RoundedInteriorFlow(const WideProblem& problem, Counters& counters) {
  FractionalFlow flow{static_cast<Vertex>(problem.supplies.size())};
  for (const auto& [tail, head, capacity, cost] : Polled(problem.arcs)) {
    if (capacity > 0) flow.arcs.push_back({tail, head, capacity, cost});
  }
  if (!RunInteriorPoint(flow, problem.supplies, problem.path_cost, counters)) return std::nullopt;
  Array<Amount> flows;
  const FractionalArc* next = flow.arcs.data();
  for (const auto& arc : Polled(problem.arcs)) {
    flows.push_back(arc.capacity > 0 ? next++->flow.whole : 0);
  }
  return flows;
}

bool IsProvenBy(const WideProblem& problem, std::span<const Amount> flows,
                std::span<const Amount> potentials) {
  for (size_t a = 0; a < flows.size(); ++a) {
    PollStop();
    const auto& [tail, head, capacity, cost] = problem.arcs[a];
    const Amount rise = potentials[head] - potentials[tail];
    if (cost != rise && flows[a] != (cost > rise ? 0 : capacity)) return false;
  }
  return true;
}

}  // namespace

CostSolution<Amount, Amount> SolveByInteriorPoint(const WideProblem& problem, Counters& counters) {
  std::optional<Array<Amount>> flows = RoundedInteriorFlow(problem, counters);
  if (!flows)
    return *SolveByNetworkSimplex<Amount, Amount>(problem, nullptr, kNoWorkLimit, counters);
  const Vertex n = problem.supplies.size();
  CostBasis<Amount, Amount> rounded{*std::move(flows), Array<Amount>(n, 0), CountingUp<Vertex>(n),
                                    Array<Arc>(n, kNoArc)};
  auto solution = *SolveByNetworkSimplex(problem, &rounded, kNoWorkLimit, counters);
  if (IsProvenBy(problem, rounded.flows, solution.potentials)) {
    solution.flows = std::move(rounded.flows);
    counters.augmentations = 0;
  }
  return solution;
}

}  // namespace cutd
