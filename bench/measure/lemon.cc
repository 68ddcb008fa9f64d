// LEMON, on its compact graphs with 64-bit capacities.
#include <lemon/gomory_hu.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/preflow.h>

#include <memory>

#include "bench/measure/contestants.h"
#include "bench/measure/lemon_maps.h"

namespace cutd::bench {
namespace {

struct LemonGraph {
  using Capacities = lemon::SmartGraph::EdgeMap<int64_t>;

  explicit LemonGraph(const Graph& ours) {
    for (Vertex v = 0; v < ours.vertex_count(); ++v) graph.addNode();
    for (const auto& [tail, head, amount] : PeerEdges(ours)) {
      capacities.set(graph.addEdge(graph.nodeFromId(tail), graph.nodeFromId(head)), amount);
    }
  }

  lemon::SmartGraph graph;
  Capacities capacities{graph};
};

struct LemonDigraph {
  using Capacities = lemon::SmartDigraph::ArcMap<int64_t>;

  explicit LemonDigraph(const Graph& ours) {
    for (Vertex v = 0; v < ours.vertex_count(); ++v) graph.addNode();
    for (const auto& [tail, head, amount] : PeerEdges(ours)) {
      capacities.set(graph.addArc(graph.nodeFromId(tail), graph.nodeFromId(head)), amount);
    }
  }

  lemon::SmartDigraph graph;
  Capacities capacities{graph};
};

// Runs only the first phase, which gives the value.
template <class Peer>
Work PreflowWork(const Instance& instance) {
  return [&instance, peer = std::make_shared<Peer>(instance.graph)] {
    const auto& graph = peer->graph;
    lemon::Preflow<decltype(peer->graph), typename Peer::Capacities> preflow(
        graph, peer->capacities, lemon::INVALID, lemon::INVALID);
    Outcome outcome;
    for (const auto [source, sink] : instance.pairs) {
      preflow.source(graph.nodeFromId(source)).target(graph.nodeFromId(sink)).runMinCut();
      outcome.values.push_back(preflow.flowValue());
    }
    return outcome;
  };
}

}  // namespace

Work LemonTree(const Instance& instance) {
  return [peer = std::make_shared<LemonGraph>(instance.graph)] {
    lemon::GomoryHu tree(peer->graph, peer->capacities);
    tree.run();
    Outcome outcome;
    for (lemon::SmartGraph::NodeIt node(peer->graph); node != lemon::INVALID; ++node) {
      if (tree.predNode(node) != lemon::INVALID) outcome.values.push_back(tree.predValue(node));
    }
    return outcome;
  };
}

Work LemonFlows(const Instance& instance) {
  return instance.graph.directed() ? PreflowWork<LemonDigraph>(instance)
                                   : PreflowWork<LemonGraph>(instance);
}

Work LemonGlobalCut(const Instance& instance) {
  return [peer = std::make_shared<LemonGraph>(instance.graph)] {
    lemon::NagamochiIbaraki<lemon::SmartGraph, LemonGraph::Capacities> cut(peer->graph,
                                                                           peer->capacities);
    cut.run();
    return Outcome{{cut.minCutValue()}};
  };
}

}  // namespace cutd::bench
