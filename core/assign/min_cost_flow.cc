#include "core/assign/min_cost_flow.h"

#include <algorithm>
#include <cmath>

#include "core/assign/balances.h"
#include "core/assign/cost_problem.h"
#include "core/assign/total_cost.h"
#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/flow/answer/flow_graph.h"
#include "core/flow/interior/interior_point.h"

namespace cutd {
namespace {

constexpr std::string_view kNetworkSimplex = "network-simplex";
constexpr std::string_view kCostScaling = "cost-scaling";
constexpr std::string_view kInteriorPoint = "interior-point";

absl::Status CheckCostAlgorithm(std::string_view name) {
  if (name.empty() || name == "auto" || name == kNetworkSimplex || name == kCostScaling ||
      name == kInteriorPoint) {
    return absl::OkStatus();
  }
  return InvalidArgument("the algorithm {} is none of auto, {}, {} and {}", Quoted(name),
                         kNetworkSimplex, kCostScaling, kInteriorPoint);
}

// The simplex method takes a few pivots for each vertex, and each looks at about sqrt(n) arcs. So
// it gets the first try on small or dense networks, for about as long as cost scaling would take.
template <class F, class P>
CostSolution<F, P> RunCostAlgorithm(const CostProblem<F, P>& problem, std::string_view name,
                                    CostFlow& flow) {
  if constexpr (std::same_as<F, Amount>) {
    flow.algorithm = kInteriorPoint;
    if (name == kInteriorPoint) return SolveByInteriorPoint(problem, flow.counters);
  }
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
  Amount path_cost = 0;  // As in CostProblem, or kInfinite.
  Amount largest_capacity = 0;
  Amount unlimited = 0;  // Stands for an infinite capacity: some cheapest flow stays below it.
  // Of the arcs to the sources and from the sinks, by vertex. Each is more than the vertex's own
  // arcs can carry, or the whole value.
  Array<Amount> feeds;
  long double total_flow = 0;  // The capacities, and twice the supplies and demands.
};

Amount SaturatedSum(Amount a, Amount b) { return a > kInfinite - b ? kInfinite : a + b; }

Array<Amount> FeedsOf(const CostTable& table, const Balances& balances) {
  if (balances.sources.empty()) return {};
  Array<Amount> feeds(table.vertex_count(), 0);
  Array<int8_t> sides(table.vertex_count(), 0);
  for (const Vertex v : Polled(balances.sources)) sides[v] = 1;
  for (const Vertex v : Polled(balances.sinks)) sides[v] = -1;
  for (size_t a = 0; a < table.arc_count(); ++a) {
    PollStop();
    const auto widen = [&](Vertex v) { feeds[v] = SaturatedSum(feeds[v], table.capacities[a]); };
    if (sides[table.tails[a]] > 0) widen(table.tails[a]);
    if (sides[table.heads[a]] < 0) widen(table.heads[a]);
  }
  for (Vertex v = 0; v < feeds.size(); ++v) {
    PollStop();
    if (sides[v] != 0) feeds[v] = std::min(SaturatedSum(feeds[v], 1), balances.value);
  }
  return feeds;
}

CostRanges RangesOf(const CostTable& table, const Balances& balances) {
  CostRanges ranges{.unlimited = balances.supply + 1, .feeds = FeedsOf(table, balances)};
  size_t infinite = 0;
  for (size_t a = 0; a < table.arc_count(); ++a) {
    PollStop();
    const Amount cost = std::max(table.costs[a], -table.costs[a]);
    ranges.largest_cost = std::max(ranges.largest_cost, cost);
    ranges.path_cost = SaturatedSum(ranges.path_cost, cost);
    if (table.capacities[a] == kInfinite) {
      ++infinite;
    } else {
      const Amount room = table.capacities[a] - table.lowers[a];
      ranges.unlimited += room;
      ranges.largest_capacity = std::max(ranges.largest_capacity, room);
    }
  }
  if (const Amount n = table.vertex_count(); n > 0 && ranges.largest_cost <= ranges.path_cost / n) {
    ranges.path_cost = n * ranges.largest_cost;
  }
  if (infinite > 0) ranges.largest_capacity = ranges.unlimited;
  ranges.total_flow =
      static_cast<long double>(ranges.unlimited) * (1 + infinite) + 3.0L * balances.supply;
  for (const Amount feed : Polled(ranges.feeds)) {
    if (feed == 0) continue;
    ranges.largest_capacity = std::max(ranges.largest_capacity, feed);
    ranges.total_flow += feed;
  }
  return ranges;
}

template <class F, class P>
CostProblem<F, P> ToCostProblem(const CostTable& table, const Balances& balances,
                                const CostRanges& ranges) {
  CostProblem<F, P> problem{.supplies = {balances.supplies.begin(), balances.supplies.end()},
                            .largest_cost = static_cast<P>(ranges.largest_cost),
                            .path_cost = static_cast<P>(ranges.path_cost)};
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
  for (const Vertex v : Polled(balances.sources)) add(table.vertex_count(), v, ranges.feeds[v], 0);
  for (const Vertex v : Polled(balances.sinks))
    add(v, table.vertex_count() + 1, ranges.feeds[v], 0);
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
  Reservation interior;
  if (algorithm == kInteriorPoint) {
    CUTD_ASSIGN_OR_RETURN(interior, ReserveInteriorPoint(n, table.arc_count() + n, context));
  }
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

Amount ReducedCostOf(const CostTable& table, const CostFlow& flow, size_t a) {
  return table.costs[a] - (flow.potentials[table.heads[a]] - flow.potentials[table.tails[a]]);
}

// A cycle of a cheapest flow costs nothing exactly if no arc of it has a reduced cost.
absl::Status DropFreeCirculation(const CostTable& table, CostFlow& flow, const Context& context) {
  const auto is_free = [&](Arc a) {
    return flow.flows[a] > table.lowers[a] && ReducedCostOf(table, flow, a) == 0;
  };
  size_t count = 0;
  bool has_gain = false;  // Without an arc of each kind, no cycle costs 0.
  bool has_loss = false;
  for (Arc a = 0; a < table.arc_count(); ++a) {
    PollStop();
    if (flow.flows[a] == 0 || !is_free(a)) continue;
    ++count;
    has_gain |= table.costs[a] <= 0;
    has_loss |= table.costs[a] >= 0;
  }
  if (!has_gain || !has_loss) return absl::OkStatus();
  CUTD_ASSIGN_OR_RETURN(
      const Reservation reservation,
      context.Reserve(FlowGraph::Bytes(table.vertex_count(), count), "a cheapest flow"));
  Array<Edge> arcs;
  arcs.reserve(count);
  for (Arc a = 0; a < table.arc_count(); ++a) {
    PollStop();
    if (is_free(a))
      arcs.push_back({table.tails[a], table.heads[a], flow.flows[a] - table.lowers[a]});
  }
  FlowGraph graph(table.vertex_count(), std::move(arcs));
  graph.CancelCycles();
  for (Arc a = 0, i = 0; i < count; ++a) {
    PollStop();
    if (is_free(a)) flow.flows[a] = table.lowers[a] + graph.arcs[i++].amount;
  }
  return absl::OkStatus();
}

// Adds the cost up. An infinite arc that is worth more flow lies on a cycle without a limit.
absl::Status PriceCostFlow(const CostTable& table, CostFlow& flow) {
  TotalCost total(table.flow_exponent + table.cost_exponent);
  for (size_t a = 0; a < table.arc_count(); ++a) {
    PollStop();
    if (table.capacities[a] == kInfinite && ReducedCostOf(table, flow, a) < 0) {
      return FailedPrecondition(
          "the cost has no lower limit: infinite arcs form a cycle of negative cost");
    }
    if (flow.flows[a] != 0) total.Add(flow.flows[a], table.costs[a]);
  }
  flow.cost = total.Nearest();
  flow.exact_cost = total.Text();
  return absl::OkStatus();
}

// The narrowest types that the network fits.
auto SolverFor(const CostRanges& ranges, std::string_view algorithm) {
  const bool wide_costs = ranges.path_cost > kMostPathCost<int64_t>;
  const bool small_capacities = ranges.largest_capacity <= kLargest<int32_t>;
  if (ranges.total_flow >= 0x1p62L || algorithm == kInteriorPoint ||
      (wide_costs && !small_capacities)) {
    return SolveCostProblem<Amount, Amount>;
  }
  if (wide_costs) return SolveCostProblem<int32_t, Amount>;
  return small_capacities ? SolveCostProblem<int32_t, int64_t> : SolveCostProblem<int64_t, int64_t>;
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
        context.Reserve((table.arc_count() + 6 * n) * sizeof(Amount), "a cheapest flow"));
    CUTD_ASSIGN_OR_RETURN(const Balances balances, BalancesFor(table, query, context));
    const CostRanges ranges = RangesOf(table, balances);
    flow.value = balances.value;
    if (ranges.path_cost > kMostPathCost<Amount> || ranges.total_flow >= 0x1.fp126L) {
      return InvalidArgument("sums of the flows or costs pass 128 bits; a load would round them");
    }
    const auto solve = SolverFor(ranges, query.algorithm);
    context.StartStage("finding the cheapest flow", 0);
    CUTD_RETURN_IF_ERROR(solve(table, balances, ranges, query.algorithm, flow, context));
    CUTD_RETURN_IF_ERROR(PriceCostFlow(table, flow));
    CUTD_RETURN_IF_ERROR(DropFreeCirculation(table, flow, context));
    if (query.verify) CUTD_RETURN_IF_ERROR(CheckCostFlow(table, query, flow, context));
    return flow;
  });
}

}  // namespace cutd
