#include <memory>

#include "bench/measure/contestants.h"
#include "core/cut/build_tree.h"
#include "core/cut/global/global_cut.h"
#include "core/cut/gusfield.h"
#include "core/flow/max_flow.h"
#include "core/io/read_graph.h"

namespace cutd::bench {

Work OurTree(const Instance& instance) {
  return [&] {
    CutTree tree = Require(BuildCutTree(instance.graph, {}, {instance.threads}));
    const Counters counters = tree.counters;
    return Outcome{.tree = std::move(tree), .counters = counters};
  };
}

Work OurGusfieldTree(const Instance& instance) {
  return [&] {
    FlowNetwork network(instance.graph);
    return Outcome{.tree = Require(BuildGusfieldTree(network, "dinitz-opt"))};
  };
}

// A single flow pays for its workspace every time. Many pairs keep theirs, as in the daemon.
Work OurFlows(const Instance& instance, const std::string& algorithm) {
  if (instance.pairs.size() == 1) {
    const auto [source, sink] = instance.pairs[0];
    return [&instance, query = FlowQuery{{source}, {sink}, algorithm, instance.solver_options}] {
      FlowNetwork network(instance.graph);
      const FlowAnswer answer = Require(MaxFlow(network, query, {instance.threads}));
      return Outcome{.values = {answer.value}, .counters = answer.counters};
    };
  }
  return [&instance, algorithm, network = std::make_shared<FlowNetwork>(instance.graph)] {
    PairsAnswer answer = Require(MaxFlowValues(
        *network, {instance.pairs, algorithm, instance.solver_options}, {instance.threads}));
    return Outcome{.values = std::move(answer.values), .counters = answer.counters};
  };
}

Work OurGlobalCut(const Instance& instance) {
  return [&] {
    const GlobalCut cut = Require(GlobalMinCut(instance.graph));
    return Outcome{.values = {cut.value}, .counters = cut.counters};
  };
}

Work OurCheapestFlow(const Instance& instance, const std::string& algorithm) {
  return [&network = *instance.costs, algorithm] {
    CostFlow flow =
        Require(MinCostFlow(network.table, {network.sources, network.sinks, algorithm}));
    const Amount cost = flow.cost.units;
    return Outcome{.cost = cost, .flow = std::move(flow)};
  };
}

Work OurLoad(const Instance& instance) {
  return [&instance, text = BareEdgeList(instance.graph)] {
    StringSource source(text);
    return Outcome{{Require(ReadGraph(source, {}, {instance.threads})).graph.edge_count()}};
  };
}

}  // namespace cutd::bench
