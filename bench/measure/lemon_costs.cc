// LEMON's minimum-cost solvers with their default rules, on 32-bit numbers, which are its fastest.
#include "bench/measure/lemon_maps.h"
// These come after the maps.
#include <lemon/capacity_scaling.h>
#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/preflow.h>

#include <memory>

#include "bench/measure/contestants.h"

namespace cutd::bench {
namespace {

using lemon::SmartDigraph;

int Narrowed(Amount number) {
  if (number == kInfinite) return std::numeric_limits<int>::max();
  if (number != static_cast<int>(number)) Require(InvalidArgument("too wide a number for LEMON"));
  return static_cast<int>(number);
}

struct LemonCostNetwork {
  explicit LemonCostNetwork(const CostTable& table) {
    for (const Amount supply : table.supplies) supplies.set(graph.addNode(), Narrowed(supply));
    for (size_t a = 0; a < table.arc_count(); ++a) {
      const auto arc =
          graph.addArc(graph.nodeFromId(table.tails[a]), graph.nodeFromId(table.heads[a]));
      lowers.set(arc, Narrowed(table.lowers[a]));
      capacities.set(arc, Narrowed(table.capacities[a]));
      costs.set(arc, Narrowed(table.costs[a]));
      has_lowers |= table.lowers[a] != 0;
    }
  }

  SmartDigraph graph;
  SmartDigraph::NodeMap<int> supplies{graph};
  SmartDigraph::ArcMap<int> lowers{graph};
  SmartDigraph::ArcMap<int> capacities{graph};
  SmartDigraph::ArcMap<int> costs{graph};
  bool has_lowers = false;
};

// A cheapest maximum flow takes the first phase of Preflow for its value.
template <class Solver>
Work LemonCostWork(const CostNetwork& network) {
  return [&network, peer = std::make_shared<LemonCostNetwork>(network.table)] {
    Solver solver(peer->graph);
    solver.upperMap(peer->capacities).costMap(peer->costs);
    if (peer->has_lowers) solver.lowerMap(peer->lowers);
    if (network.sources.empty()) {
      solver.supplyMap(peer->supplies);
    } else {
      const auto source = peer->graph.nodeFromId(network.sources[0]);
      const auto sink = peer->graph.nodeFromId(network.sinks[0]);
      lemon::Preflow<SmartDigraph> preflow(peer->graph, peer->capacities, source, sink);
      preflow.runMinCut();
      solver.stSupply(source, sink, preflow.flowValue());
    }
    if (solver.run() != Solver::OPTIMAL) Require(FailedPrecondition("LEMON found no flow"));
    return Outcome{.cost = solver.template totalCost<int64_t>()};
  };
}

}  // namespace

Work LemonNetworkSimplex(const Instance& instance) {
  return LemonCostWork<lemon::NetworkSimplex<SmartDigraph>>(*instance.costs);
}

Work LemonCostScaling(const Instance& instance) {
  return LemonCostWork<lemon::CostScaling<SmartDigraph>>(*instance.costs);
}

Work LemonCapacityScaling(const Instance& instance) {
  return LemonCostWork<lemon::CapacityScaling<SmartDigraph>>(*instance.costs);
}

}  // namespace cutd::bench
