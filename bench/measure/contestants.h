// A contestant first takes the instance into its own data structures, which is not timed, and
// returns the work that is.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "bench/measure/instance.h"
#include "core/assign/min_cost_flow.h"
#include "core/cut/cut_tree.h"

namespace cutd::bench {

struct Outcome {
  // What all contestants must agree on, in any order. Every cut tree has the same weights.
  Array<Amount> values;
  std::optional<CutTree> tree;   // In place of `values`. It is checked after the clock stops.
  std::optional<Amount> cost;    // Of a cheapest flow, in place of `values`.
  std::optional<CostFlow> flow;  // Ours, which is checked likewise.
  Counters counters;
  double server_seconds = 0;  // The daemon's own share of the time, by its account.
};

using Work = std::function<Outcome()>;

Work OurTree(const Instance& instance);
Work OurGusfieldTree(const Instance& instance);
Work OurFlows(const Instance& instance, const std::string& algorithm);
Work OurGlobalCut(const Instance& instance);
Work OurCheapestFlow(const Instance& instance, const std::string& algorithm);
Work OurLoad(const Instance& instance);

Work OurLeiden(const Instance& instance);
Work OurModifier(const Instance& instance);
Work OurWellConnected(const Instance& instance);
Work OurDenseLayers(const Instance& instance, bool all);
Work OurLocalCommunities(const Instance& instance);

Work OurCactus(const Instance& instance);
Work OurCutOfPair(const Instance& instance, bool all);
Work OurVertexCut(const Instance& instance);
Work OurVertexPairs(const Instance& instance);
Work OurSeparators(const Instance& instance);
Work OurCohesiveBlocks(const Instance& instance);

Work EmptyCalls(const Instance& instance);
Work UnaryFlowCalls(const Instance& instance);
Work BatchCalls(const Instance& instance);

Work LemonTree(const Instance& instance);
Work LemonFlows(const Instance& instance);
Work LemonGlobalCut(const Instance& instance);
Work LemonNetworkSimplex(const Instance& instance);
Work LemonCostScaling(const Instance& instance);
Work LemonCapacityScaling(const Instance& instance);

Work IgraphTree(const Instance& instance);
Work IgraphGlobalCut(const Instance& instance);
Work IgraphVertexCut(const Instance& instance);
Work IgraphVertexPairs(const Instance& instance);
Work IgraphSeparators(const Instance& instance);
Work IgraphCohesiveBlocks(const Instance& instance);
Work IgraphLoad(const Instance& instance);

Work BoostPushRelabelFlows(const Instance& instance);
Work BoostBoykovKolmogorovFlows(const Instance& instance);

// The edges with their capacities as stored, for a peer. Fails unless doubles hold every sum.
std::vector<Edge> PeerEdges(const Graph& graph);

// The graph as lines of two indices.
std::string BareEdgeList(const Graph& graph);

}  // namespace cutd::bench
