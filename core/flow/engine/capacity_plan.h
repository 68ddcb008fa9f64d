// The capacities that a query asks for, as a rule for all arcs and a few changes to it.
//
// A query's numbers may be finer, larger or more often infinite than its graph's. The plan stays
// exact by choosing a unit, a stand-in for infinity and an integer width of its own, under the same
// rules as a graph. It costs what the query lists, once one pass has sized up the graph.
#pragma once

#include <optional>
#include <vector>

#include "core/flow/network.h"
#include "core/flow/query.h"

namespace cutd {

// Queries that differ in a few capacities mostly share a rule, so a workspace applies it once.
struct CapacityRule {
  EdgeCapacities edges = EdgeCapacities::kAsLoaded;
  Amount factor = 1;              // New units to one of the graph's, or to a unit capacity.
  std::optional<Amount> passage;  // In a split graph: of the arc between a vertex's halves.
  Amount infinity = 0;            // 0 if the rule gives no arc an infinite capacity.
  size_t width = 0;               // Of a capacity, in bytes.

  Amount CapacityOf(const Graph& graph, Vertex tail, Arc a) const;
  bool operator==(const CapacityRule&) const = default;
};

struct ArcCapacity {
  Arc arc;
  Amount capacity;
};

struct CapacityPlan {
  std::optional<CapacityRule> rule;  // None if the graph's own capacities serve.
  std::vector<ArcCapacity> changes;
  int exponent = 0;
  Amount infinity = 0;

  Amount Reported(Amount stored) const { return stored >= infinity ? kInfinite : stored; }
};

// `query` is valid for a graph that is `undirected` or not. `network` is that graph's, or its split
// graph's if the query limits vertices.
absl::StatusOr<CapacityPlan> PlanCapacities(FlowNetwork& network, bool undirected,
                                            const FlowQuery& query);

}  // namespace cutd
