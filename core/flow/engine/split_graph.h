// Vertex capacities as edge capacities: each vertex becomes an entry and an exit, joined by a
// passage. Every edge leads from an exit to an entry, an undirected one in both directions.
//
// One split graph serves all queries on a graph, as each brings the passages' capacities itself.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/base/context.h"
#include "core/flow/network.h"
#include "core/flow/query.h"

namespace cutd {

constexpr Vertex EntryOf(Vertex v) { return 2 * v; }
constexpr Vertex ExitOf(Vertex v) { return 2 * v + 1; }
constexpr Vertex WholeOf(Vertex half) { return half / 2; }
constexpr bool IsPassage(Vertex tail, Vertex head) { return tail % 2 == 0 && head == tail + 1; }

inline bool LimitsVertices(const FlowQuery& query) {
  return query.default_vertex_capacity || !query.vertex_capacities.empty();
}

struct SplitGraph : Layout {
  explicit SplitGraph(Graph split) : graph(std::move(split)) {}

  const Graph graph;
  FlowNetwork network{graph};
};

absl::StatusOr<std::shared_ptr<SplitGraph>> GetSplitGraph(FlowNetwork& network,
                                                          const Context& context);

// The halves that stand for sorted terminals: both, or only half_of(v) if the query limits v.
std::vector<Vertex> SplitTerminals(std::span<const Vertex> terminals, Vertex (*half_of)(Vertex),
                                   const FlowQuery& query);

// Rewrites the side, cut and flows of an answer on the split graph for the graph itself.
absl::Status JoinHalves(FlowAnswer& answer);

}  // namespace cutd
