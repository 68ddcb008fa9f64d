#include "core/assign/min_cost_flow.h"

#include <algorithm>
#include <cmath>

#include "core/assign/balances.h"
#include "core/assign/cost_problem.h"
#include "core/base/status.h"
#include "core/base/stoppable.h"

namespace cutd {
namespace {

constexpr std::string_view kNetworkSimplex = "network-simplex";
constexpr std::string_view kCostScaling = "cost-scaling";

absl::Status CheckCostAlgorithm(std::string_view name) {
  if (name.empty() || name == "auto" || name == kNetworkSimplex || name == kCostScaling) {
    return absl::OkStatus();
  }
  return InvalidArgument("the algorithm {} is none of auto, {} and {}", Quoted(name),
                         kNetworkSimplex, kCostScaling);
}

// The simplex method takes a few pivots for each vertex, and each looks at about sqrt(n) arcs. So
// it gets the first try on small or dense networks, for about as long as cost scaling would take.
template <class F, class P>
CostSolution<F, P> RunCostAlgorithm(const CostProblem<F, P>& problem, std::string_view name,
                                    CostFlow& flow) {
  const uint64_t n = problem.supplies.size();
  const uint64_t m = problem.arcs.size();
  if (name == kNetworkSimplex || (name != kCostScaling && n * std::sqrt(n) <= 12 * m)) {
    flow.algorithm = kNetworkSimplex;
    const uint64_t limit = name == kNetworkSimplex ? kNoWorkLimit : 250 * (n + m);
    auto solution = SolveByNetworkSimplex<F, P>(problem, nullptr, limit, flow.counters);
    if (solution) return *std::move(solution);
  }
  flow.algorithm = kCostScaling;
  return SolveByCostScaling(problem, flow.counters);
}

struct CostRanges {
  Amount largest_cost = 0;
  Amount largest_capacity = 0;
  Amount unlimited = 0;  // Stands for an infinite capacity: some cheapest flow stays below it.
  long double total_flow = 0;
};

CostRanges RangesOf(const CostTable& table, const Balances& balances) {
  CostRanges ranges{.largest_capacity = balances.value, .unlimited = balances.supply + 1};
  size_t infinite = 0;
  for (size_t a = 0; a < table.arc_count(); ++a) {
    PollStop();
    ranges.largest_cost = std::max({ranges.largest_cost, table.costs[a], -table.costs[a]});
    if (table.capacities[a] == kInfinite) {
      ++infinite;
    } else {
      const Amount room = table.capacities[a] - table.lowers[a];
      ranges.unlimited += room;
      ranges.largest_capacity = std::max(ranges.largest_capacity, room);
    }
  }
  if (infinite > 0) ranges.largest_capacity = ranges.unlimited;
  const size_t terminals = balances.sources.size() + balances.sinks.size();
  ranges.total_flow = static_cast<long double>(ranges.unlimited) * (1 + infinite + terminals);
  return ranges;
}

template <class F, class P>
CostProblem<F, P> ToCostProblem(const CostTable& table, const Balances& balances,
                                const CostRanges& ranges) {
  CostProblem<F, P> problem{.supplies = {balances.supplies.begin(), balances.supplies.end()},
                            .largest_cost = static_cast<P>(ranges.largest_cost)};
  problem.arcs.resize(table.arc_count() + balances.sources.size() + balances.sinks.size());
  auto next = problem.arcs.begin();
  const auto add = [&](Vertex tail, Vertex head, Amount capacity, Amount cost) {
    *next++ = {tail, head, static_cast<F>(capacity), static_cast<P>(cost)};
  };
  for (size_t a = 0; a < table.arc_count(); ++a) {
    PollStop();
    const Amount capacity = table.capacities[a];
    add(table.tails[a], table.heads[a],
        capacity == kInfinite ? ranges.unlimited : capacity - table.lowers[a], table.costs[a]);
  }
  for (const Vertex v : Polled(balances.sources)) add(table.vertex_count(), v, balances.value, 0);
  for (const Vertex v : Polled(balances.sinks)) add(v, table.vertex_count() + 1, balances.value, 0);
  return problem;
}

template <class F, class P>
absl::Status SolveCostProblem(const CostTable& table, const Balances& balances,
                              const CostRanges& ranges, std::string_view algorithm, CostFlow& flow,
                              const Context& context) {
  const size_t n = balances.supplies.size();
  CUTD_ASSIGN_OR_RETURN(
      const Reservation reservation,
      context.Reserve(CostSolverBytes<P>(n, table.arc_count() + n), "a cheapest flow"));
  const auto problem = ToCostProblem<F, P>(table, balances, ranges);
  const auto solution = RunCostAlgorithm(problem, algorithm, flow);
  if (!solution.feasible) {
    CUTD_RETURN_IF_ERROR(CheckFeasible(table, balances, context));
    return Internal("{} found no flow, though there is one", flow.algorithm);
  }
  const auto potentials = std::span(solution.potentials).first(table.vertex_count());
  const P least = potentials.empty() ? 0 : std::ranges::min(potentials, Polling());
  flow.potentials.reserve(potentials.size());
  for (const P potential : Polled(potentials)) flow.potentials.push_back(potential - least);
  flow.flows.resize(table.arc_count());
  for (size_t a = 0; a < table.arc_count(); ++a) {
    PollStop();
    flow.flows[a] = table.lowers[a] + solution.flows[a];
  }
  return absl::OkStatus();
}

// Adds the cost up. An infinite arc that is worth more flow lies on a cycle without a limit.
absl::Status PriceCostFlow(const CostTable& table, CostFlow& flow) {
  flow.cost = {0, table.flow_exponent + table.cost_exponent};
  bool overflows = false;
  for (size_t a = 0; a < table.arc_count(); ++a) {
    PollStop();
    if (table.capacities[a] == kInfinite &&
        table.costs[a] < flow.potentials[table.heads[a]] - flow.potentials[table.tails[a]]) {
      return FailedPrecondition(
          "the cost has no lower limit: infinite arcs form a cycle of negative cost");
    }
    if (flow.flows[a] == 0) continue;
    Amount cost = 0;
    overflows |= __builtin_mul_overflow(flow.flows[a], table.costs[a], &cost);
    overflows |= __builtin_add_overflow(flow.cost.units, cost, &flow.cost.units);
  }
  if (!overflows && !flow.cost.infinite()) return absl::OkStatus();
  return InvalidArgument("the total cost passes 128 bits; give flows or costs fewer digits");
}

}  // namespace

absl::StatusOr<CostFlow> MinCostFlow(const CostTable& table, const CostQuery& query,
                                     const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<CostFlow> {
    CUTD_RETURN_IF_ERROR(CheckCostAlgorithm(query.algorithm));
    CostFlow flow;
    const size_t n = table.vertex_count() + 3;
    // The solvers add up to two arcs a vertex, and number both directions of each arc.
    if (table.arc_count() + 2 * n > kMostEdges) {
      return ResourceExhausted("the network is too large for a cheapest flow");
    }
    CUTD_ASSIGN_OR_RETURN(
        flow.reservation,
        context.Reserve((table.arc_count() + 4 * n) * sizeof(Amount), "a cheapest flow"));
    CUTD_ASSIGN_OR_RETURN(const Balances balances, BalancesFor(table, query, context));
    const CostRanges ranges = RangesOf(table, balances);
    flow.value = balances.value;
    const long double widest =
        std::max(64.0L * n * n * (ranges.largest_cost + 1), 8 * ranges.total_flow);
    if (widest >= 0x1p127L) {
      return InvalidArgument("sums of the flows or costs pass 128 bits; give them fewer digits");
    }
    const auto solve = widest >= 0x1p63L ? SolveCostProblem<Amount, Amount>
                       : ranges.largest_capacity > kLargest<int32_t>
                           ? SolveCostProblem<int64_t, int64_t>
                           : SolveCostProblem<int32_t, int64_t>;
    context.StartStage("finding the cheapest flow", 0);
    CUTD_RETURN_IF_ERROR(solve(table, balances, ranges, query.algorithm, flow, context));
    CUTD_RETURN_IF_ERROR(PriceCostFlow(table, flow));
    if (query.verify) CUTD_RETURN_IF_ERROR(CheckCostFlow(table, query, flow, context));
    return flow;
  });
}

}  // namespace cutd
