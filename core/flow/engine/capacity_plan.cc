#include "core/flow/engine/capacity_plan.h"

#include <algorithm>

#include "core/base/stoppable.h"
#include "core/flow/engine/split_graph.h"

namespace cutd {
namespace {

// Arithmetic on non-negative amounts that sticks at kInfinite rather than overflow.
Amount Plus(Amount a, Amount b) { return a > kInfinite - b ? kInfinite : a + b; }
Amount Times(Amount a, Amount b) { return b != 0 && a > kInfinite / b ? kInfinite : a * b; }

Amount InUnits(Decimal number, int exponent) {
  Amount units = number.units;
  for (int e = number.exponent; e > exponent && units != 0 && units != kInfinite; --e) {
    units = Times(units, 10);
  }
  return units;
}

// Upper bounds on a set of capacities, in which twins that are equal may count once.
struct CapacityBounds {
  Amount finite_total = 0;
  Amount largest_finite = 0;
  Amount infinite_count = 0;

  void Add(Decimal capacity, int exponent, Amount count) {
    if (capacity.infinite()) {
      infinite_count += count;
      return;
    }
    const Amount units = InUnits(capacity, exponent);
    finite_total = Plus(finite_total, Times(units, count));
    largest_finite = std::max(largest_finite, units);
  }
};

struct GraphBounds : Layout, CapacityBounds {
  explicit GraphBounds(const Graph& graph) {
    finite_total = graph.infinity() - 1;
    graph.WithCapacities([&](auto capacities) {
      for (const Amount capacity : Polled(capacities)) {
        infinite_count += capacity > finite_total;
        if (capacity <= finite_total) largest_finite = std::max(largest_finite, capacity);
      }
    });
    if (!graph.directed()) infinite_count /= 2;
  }
};

int FinestExponent(const Graph& graph, const FlowQuery& query) {
  int exponent = query.edge_capacities == EdgeCapacities::kAsLoaded ? graph.exponent() : 0;
  const auto admit = [&](Decimal capacity) {
    if (capacity.units != 0 && !capacity.infinite()) {
      exponent = std::min(exponent, capacity.exponent);
    }
  };
  for (const EdgeOverride& edge : query.overrides) admit(edge.capacity);
  for (const VertexCapacity& vertex : query.vertex_capacities) admit(vertex.capacity);
  admit(query.default_vertex_capacity.value_or(Decimal{}));
  return exponent;
}

absl::StatusOr<CapacityBounds> EdgeBounds(FlowNetwork& network, EdgeCapacities edges,
                                          Amount factor) {
  const Graph& graph = network.graph();
  const Amount count = graph.edge_count();
  if (edges == EdgeCapacities::kUnit) return CapacityBounds{Times(count, factor), factor, 0};
  if (edges == EdgeCapacities::kInfinite) return CapacityBounds{0, 0, count};
  CUTD_ASSIGN_OR_RETURN(const auto loaded, network.GetLayout<GraphBounds>([&] {
    return absl::StatusOr<std::shared_ptr<GraphBounds>>(std::make_shared<GraphBounds>(graph));
  }));
  return CapacityBounds{Times(loaded->finite_total, factor), Times(loaded->largest_finite, factor),
                        loaded->infinite_count};
}

// A power of two, so that small changes to the total leave the rule as it is.
Amount InfinityAbove(Amount total) {
  Amount infinity = 1;
  while (infinity <= total && infinity != kInfinite) infinity = Times(infinity, 2);
  return infinity;
}

absl::StatusOr<size_t> WidthFor(const CapacityBounds& bounds, Amount infinity) {
  const Amount pair = Times(2, bounds.infinite_count > 0 ? infinity : bounds.largest_finite);
  const Amount sums = Times(4, Plus(bounds.finite_total, Times(bounds.infinite_count, infinity)));
  if (sums == kInfinite) {
    return InvalidArgument(
        "the query's capacities and the graph's span more than 128 bits together; "
        "use fewer digits or numbers closer in size");
  }
  if (sums > kLargest<int64_t>) return sizeof(Amount);
  return pair > kLargest<int32_t> ? sizeof(int64_t) : sizeof(int32_t);
}

// Calls visit(Arc, Decimal) for each arc of `graph` that the query gives a capacity.
template <class Visit>
void ForEachChange(const Graph& graph, bool undirected, const FlowQuery& query, Visit visit) {
  const auto edge = [&](Vertex tail, Vertex head) {
    return LimitsVertices(query) ? *graph.FindArc(ExitOf(tail), EntryOf(head))
                                 : *graph.FindArc(tail, head);
  };
  for (const auto& [tail, head, capacity] : query.overrides) {
    visit(edge(tail, head), capacity);
    if (undirected) visit(edge(head, tail), capacity);
  }
  for (const auto& [v, capacity] : query.vertex_capacities) {
    visit(*graph.FindArc(EntryOf(v), ExitOf(v)), capacity);
  }
}

}  // namespace

Amount CapacityRule::CapacityOf(const Graph& graph, Vertex tail, Arc a) const {
  if (passage && IsPassage(tail, graph.head(a))) return *passage;
  if (edges == EdgeCapacities::kAsLoaded) {
    const Amount stored = graph.capacity(a);
    return stored >= graph.infinity() ? infinity : stored * factor;
  }
  if (!graph.is_edge(a)) return 0;
  return edges == EdgeCapacities::kUnit ? factor : infinity;
}

absl::StatusOr<CapacityPlan> PlanCapacities(FlowNetwork& network, bool undirected,
                                            const FlowQuery& query) {
  const Graph& graph = network.graph();
  const bool as_loaded = query.edge_capacities == EdgeCapacities::kAsLoaded;
  if (as_loaded && query.overrides.empty() && !LimitsVertices(query)) {
    return CapacityPlan{.exponent = graph.exponent(), .infinity = graph.infinity()};
  }
  const int exponent = FinestExponent(graph, query);
  CapacityRule rule{.edges = query.edge_capacities,
                    .factor = InUnits({1, as_loaded ? graph.exponent() : 0}, exponent)};
  CUTD_ASSIGN_OR_RETURN(CapacityBounds bounds, EdgeBounds(network, rule.edges, rule.factor));
  const Decimal passage = query.default_vertex_capacity.value_or(Decimal{kInfinite});
  if (LimitsVertices(query)) bounds.Add(passage, exponent, graph.vertex_count() / 2);
  const bool rule_has_infinity = bounds.infinite_count > 0;
  ForEachChange(graph, undirected, query,
                [&](Arc, Decimal capacity) { bounds.Add(capacity, exponent, 1); });

  CapacityPlan plan{.exponent = exponent, .infinity = InfinityAbove(bounds.finite_total)};
  CUTD_ASSIGN_OR_RETURN(rule.width, WidthFor(bounds, plan.infinity));
  const auto stored = [&](Decimal c) { return std::min(InUnits(c, exponent), plan.infinity); };
  if (rule_has_infinity) rule.infinity = plan.infinity;
  if (LimitsVertices(query)) rule.passage = stored(passage);
  plan.rule = rule;
  ForEachChange(graph, undirected, query, [&](Arc a, Decimal capacity) {
    plan.changes.push_back({a, stored(capacity)});
  });
  return plan;
}

}  // namespace cutd
