#include "core/assign/balances.h"

#include <algorithm>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/flow/max_flow.h"
#include "core/graph/make_graph.h"

namespace cutd {
namespace {

// What the arcs can carry above their least flows. `edges` may join the two extra vertices to them.
absl::StatusOr<Amount> MostFlowThrough(const CostTable& table, Array<Edge> edges,
                                       const FlowQuery& query, const Context& context) {
  const Vertex n = table.vertex_count();
  const size_t count = edges.size() + table.arc_count();
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                        context.Reserve(count * sizeof(Edge), "a flow"));
  edges.reserve(count);
  for (size_t a = 0; a < table.arc_count(); ++a) {
    PollStop();
    const Amount capacity = table.capacities[a];
    edges.push_back({table.tails[a], table.heads[a],
                     capacity == kInfinite ? kInfinite : capacity - table.lowers[a]});
  }
  const Context part = context.Part(context.threads);
  CUTD_ASSIGN_OR_RETURN(const Graph graph,
                        MakeGraph({.names = VertexNames(n + 2), .directed = true}, edges, part));
  FlowNetwork network(graph);
  CUTD_ASSIGN_OR_RETURN(const FlowAnswer flow, MaxFlow(network, query, part));
  return flow.value;
}

absl::Status CheckFlowDigits(const CostTable& table) {
  constexpr Amount kTooMuch = Amount{1} << 124;
  Amount total = 0;
  const auto add = [&](Amount amount) {
    if (total < kTooMuch) total += std::min(amount < 0 ? -amount : amount, kTooMuch);
  };
  for (size_t a = 0; a < table.arc_count(); ++a) {
    PollStop();
    add(table.lowers[a]);
    if (table.capacities[a] != kInfinite) add(table.capacities[a]);
  }
  for (const Amount supply : Polled(table.supplies)) add(supply);
  if (total < kTooMuch) return absl::OkStatus();
  return InvalidArgument("the capacities and supplies add up to more than 128 bits hold");
}

absl::Status SetTerminals(const CostTable& table, const CostQuery& query, Balances& balances) {
  if (query.sources.empty() || query.sinks.empty()) {
    return InvalidArgument("give both sources and sinks, or neither");
  }
  if (std::ranges::any_of(table.lowers, Polling([](Amount lower) { return lower != 0; }))) {
    return FailedPrecondition("a network with lower bounds takes supplies, not sources and sinks");
  }
  for (const auto& [given, kept] :
       {std::pair(query.sources, &balances.sources), {query.sinks, &balances.sinks}}) {
    kept->assign(given.begin(), given.end());
    std::ranges::sort(*kept, Polling());
    kept->erase(std::unique(kept->begin(), kept->end()), kept->end());
    if (kept->back() >= table.vertex_count()) {
      return InvalidArgument("vertex {} is not in the graph", kept->back());
    }
  }
  const auto is_sink = [&](Vertex v) { return std::ranges::binary_search(balances.sinks, v); };
  if (std::ranges::none_of(balances.sources, is_sink)) return absl::OkStatus();
  return InvalidArgument("a vertex is both a source and a sink");
}

absl::Status BalanceTerminals(const CostTable& table, Balances& balances, const Context& context) {
  const Vertex n = table.vertex_count();
  const FlowQuery query{.sources = {balances.sources.begin(), balances.sources.end()},
                        .sinks = {balances.sinks.begin(), balances.sinks.end()}};
  CUTD_ASSIGN_OR_RETURN(balances.value, MostFlowThrough(table, {}, query, context));
  if (balances.value == kInfinite) {
    return FailedPrecondition("the flow has no limit: infinite arcs lead from a source to a sink");
  }
  balances.supplies[n] = balances.value;
  balances.supplies[n + 1] = -balances.value;
  return absl::OkStatus();
}

absl::Status BalanceSupplies(const CostTable& table, Balances& balances) {
  Amount demand = 0;
  for (Vertex v = 0; v < table.vertex_count(); ++v) {
    PollStop();
    const Amount supply = balances.supplies[v] = table.supplies[v];
    supply > 0 ? balances.value += supply : demand -= supply;
  }
  if (demand != balances.value) {
    return FailedPrecondition("the supplies add up to {}, but the demands to {}",
                              ToString({balances.value, table.flow_exponent}),
                              ToString({demand, table.flow_exponent}));
  }
  for (size_t a = 0; a < table.arc_count(); ++a) {
    PollStop();
    if (table.lowers[a] == 0) continue;
    balances.supplies[table.tails[a]] -= table.lowers[a];
    balances.supplies[table.heads[a]] += table.lowers[a];
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Balances> BalancesFor(const CostTable& table, const CostQuery& query,
                                     const Context& context) {
  CUTD_RETURN_IF_ERROR(CheckFlowDigits(table));
  Balances balances{.supplies = Array<Amount>(table.vertex_count() + 2, 0)};
  if (query.sources.empty() && query.sinks.empty()) {
    CUTD_RETURN_IF_ERROR(BalanceSupplies(table, balances));
  } else {
    CUTD_RETURN_IF_ERROR(SetTerminals(table, query, balances));
    CUTD_RETURN_IF_ERROR(BalanceTerminals(table, balances, context));
  }
  for (const Amount supply : Polled(balances.supplies))
    balances.supply += std::max<Amount>(supply, 0);
  return balances;
}

absl::Status CheckFeasible(const CostTable& table, const Balances& balances,
                           const Context& context) {
  if (!balances.sources.empty() || balances.supply == 0) return absl::OkStatus();
  const Vertex n = table.vertex_count();
  Array<Edge> feeds;
  for (Vertex v = 0; v < n; ++v) {
    PollStop();
    if (balances.supplies[v] > 0) feeds.push_back({n, v, balances.supplies[v]});
    if (balances.supplies[v] < 0) feeds.push_back({v, n + 1, -balances.supplies[v]});
  }
  const FlowQuery query{.sources = {n}, .sinks = {n + 1}};
  CUTD_ASSIGN_OR_RETURN(const Amount most,
                        MostFlowThrough(table, std::move(feeds), query, context));
  if (most == balances.supply) return absl::OkStatus();
  return FailedPrecondition(
      "no flow meets the supplies and lower bounds: the capacities fall short by {}",
      ToString({balances.supply - most, table.flow_exponent}));
}

}  // namespace cutd
