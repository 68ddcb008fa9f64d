#include <algorithm>

#include "core/assign/min_cost_flow.h"
#include "core/assign/total_cost.h"
#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/graph/make_graph.h"

namespace cutd {
namespace {

// Whether a path with room leads from a source to a sink.
absl::StatusOr<bool> HasAugmentingPath(const CostTable& table, const CostQuery& query,
                                       const CostFlow& flow, const Context& context) {
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                        context.Reserve(2 * table.arc_count() * sizeof(Edge), "checking a flow"));
  Array<Edge> edges;
  edges.reserve(2 * table.arc_count());
  for (size_t a = 0; a < table.arc_count(); ++a) {
    PollStop();
    if (flow.flows[a] < table.capacities[a]) edges.push_back({table.tails[a], table.heads[a], 1});
    if (flow.flows[a] > 0) edges.push_back({table.heads[a], table.tails[a], 1});
  }
  const Vertex n = table.vertex_count();
  CUTD_ASSIGN_OR_RETURN(const Graph residual, MakeGraph({.names = VertexNames(n), .directed = true},
                                                        edges, context.Part()));
  std::vector<bool> reached(n);
  for (Array<Vertex> stack(query.sources.begin(), query.sources.end()); !stack.empty();) {
    PollStop();
    const Vertex v = stack.back();
    stack.pop_back();
    if (reached[v]) continue;
    reached[v] = true;
    for (Arc a = residual.first_arc(v); a < residual.first_arc(v + 1); ++a) {
      if (residual.capacity(a) > 0) stack.push_back(residual.head(a));
    }
  }
  return std::ranges::any_of(query.sinks, [&](Vertex v) { return reached[v]; });
}

// Flow may start at any source and end at any sink at no cost. So among the sources, none that
// sends any has a lower potential than another, and the other way round among the sinks.
bool TerminalsAreInOrder(std::span<const Vertex> terminals, int sign, const CostFlow& flow,
                         std::span<Amount> sent) {
  Amount highest = -kInfinite;
  Amount total = 0;
  bool in_order = true;
  for (const Vertex v : terminals) highest = std::max(highest, sign * flow.potentials[v]);
  for (const Vertex v : terminals) {
    const Amount own = sign * std::exchange(sent[v], 0);
    in_order &= own == 0 || (own > 0 && sign * flow.potentials[v] == highest);
    total += own;
  }
  return in_order && total == flow.value;
}

}  // namespace

absl::Status CheckCostFlow(const CostTable& table, const CostQuery& query, const CostFlow& flow,
                           const Context& context) {
  return Stoppable(context, [&]() -> absl::Status {
    CUTD_ASSIGN_OR_RETURN(
        const Reservation reservation,
        context.Reserve(table.vertex_count() * sizeof(Amount), "checking a flow"));
    Array<Amount> sent(table.vertex_count(), 0);
    TotalCost cost(table.flow_exponent + table.cost_exponent);
    bool within_bounds = true;
    bool cheapest = true;
    for (size_t a = 0; a < table.arc_count(); ++a) {
      PollStop();
      const Amount amount = flow.flows[a];
      const Amount rise = flow.potentials[table.heads[a]] - flow.potentials[table.tails[a]];
      within_bounds &= amount >= table.lowers[a] && amount <= table.capacities[a];
      cheapest &= table.costs[a] == rise ||
                  amount == (table.costs[a] > rise ? table.lowers[a] : table.capacities[a]);
      sent[table.tails[a]] += amount;
      sent[table.heads[a]] -= amount;
      cost.Add(amount, table.costs[a]);
    }
    if (!within_bounds) return Internal("the flow breaks an arc's bounds");
    if (!cheapest) return Internal("the potentials do not prove the flow cheapest");
    if (cost.Nearest().units != flow.cost.units ||
        (!flow.exact_cost.empty() && cost.Text() != flow.exact_cost)) {
      return Internal("the flow does not have its stated cost");
    }
    if (query.sources.empty()) {
      return sent == table.supplies ? absl::OkStatus() : Internal("the flow misses a supply");
    }
    if (!TerminalsAreInOrder(query.sources, 1, flow, sent) ||
        !TerminalsAreInOrder(query.sinks, -1, flow, sent) ||
        std::ranges::any_of(sent, Polling([](Amount amount) { return amount != 0; }))) {
      return Internal("the flow is not conserved, or not the cheapest between its terminals");
    }
    CUTD_ASSIGN_OR_RETURN(const bool has_room, HasAugmentingPath(table, query, flow, context));
    return has_room ? Internal("the flow is not a maximum flow") : absl::OkStatus();
  });
}

}  // namespace cutd
