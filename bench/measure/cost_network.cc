#include "bench/measure/cost_network.h"

#include <cmath>

#include "bench/measure/instance.h"
#include "core/flow/max_flow.h"
#include "core/generate/random.h"
#include "core/graph/make_graph.h"

namespace cutd::bench {
namespace {

// Joins two new vertices to random ones, by arcs of up to twice the mean capacity.
void AddRandomTerminals(const Graph& graph, Random& random, Array<Edge>& arcs) {
  const Vertex n = graph.vertex_count();
  const auto most = static_cast<int64_t>(2 * graph.infinity() / (graph.edge_count() + 1) + 1);
  Array<Vertex> order(n);
  for (Vertex v = 0; v < n; ++v) random.ExtendShuffle(order, v);
  for (Vertex i = 0; i + 1 < n && i < 2 * std::sqrt(n); i += 2) {
    arcs.push_back({n, order[i], random.Between(1, most)});
    arcs.push_back({order[i + 1], n + 1, random.Between(1, most)});
  }
}

// Takes out the terminals' arcs, and returns what a maximum flow has on them as supplies.
Array<Amount> DissolveTerminals(Vertex n, Vertex source, Vertex sink, Array<Edge>& arcs) {
  const Graph graph = Require(MakeGraph({.names = VertexNames(n + 2), .directed = true}, arcs));
  FlowNetwork network(graph);
  const FlowAnswer flow = Require(MaxFlow(network, {.sources = {source},
                                                    .sinks = {sink},
                                                    .algorithm = "dinitz-opt",
                                                    .wanted = {.flows = true}}));
  const auto is_terminal = [&](Vertex v) { return v == source || v == sink; };
  Array<Amount> supplies(n, 0);
  for (const auto& [tail, head, amount] : flow.flows) {
    if (is_terminal(tail) && !is_terminal(head)) supplies[head] += amount;
    if (is_terminal(head) && !is_terminal(tail)) supplies[tail] -= amount;
  }
  EraseIf(arcs, [&](const Edge& e) { return is_terminal(e.tail) || is_terminal(e.head); });
  return supplies;
}

}  // namespace

CostNetwork MakeCostNetwork(LoadedGraph& loaded, std::string_view task) {
  if (loaded.costs) return {*std::move(loaded.costs)};
  const Graph& graph = loaded.graph;
  const Vertex n = graph.vertex_count();
  const Vertex source = loaded.sources.empty() ? 0 : loaded.sources[0];
  const Vertex sink = loaded.sinks.empty() ? n - 1 : loaded.sinks[0];
  Array<Edge> arcs;
  for (Vertex v = 0; v < n; ++v) {
    for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
      if (graph.is_edge(a)) arcs.push_back({v, graph.head(a), graph.capacity(a)});
    }
  }

  Random random(0);
  CostNetwork network{.table = {.supplies = Array<Amount>(n, 0)}};
  CostTable& table = network.table;
  if (task == "maximum") {
    network.sources = {source};
    network.sinks = {sink};
  } else if (task == "supplies" && graph.directed()) {
    table.supplies = DissolveTerminals(n, source, sink, arcs);
  } else if (task == "supplies") {
    AddRandomTerminals(graph, random, arcs);
    table.supplies = DissolveTerminals(n, n, n + 1, arcs);
  }
  for (const auto& [tail, head, capacity] : arcs) {
    table.tails.push_back(tail);
    table.heads.push_back(head);
    table.capacities.push_back(capacity);
    table.costs.push_back(random.Between(1, 10'000) - (task == "circulation" ? 2500 : 0));
  }
  table.lowers.assign(arcs.size(), 0);
  return network;
}

}  // namespace cutd::bench
