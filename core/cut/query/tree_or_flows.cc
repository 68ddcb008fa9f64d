#include "core/cut/query/tree_or_flows.h"

#include <algorithm>
#include <cassert>

#include "core/base/status.h"
#include "core/flow/max_flow.h"

namespace cutd {
namespace {

bool LeavesChoiceOpen(std::string_view name) {
  const absl::StatusOr<const Algorithm*> algorithm = FindAlgorithm(name);
  return algorithm.ok() && IsAuto(**algorithm);
}

}  // namespace

bool TreeAnswers(const FlowQuery& query) {
  const Wanted& wanted = query.wanted;
  const bool one_pair =
      query.sources.size() == 1 && query.sinks.size() == 1 && query.sources != query.sinks;
  const bool value_only =
      !(wanted.source_side || wanted.cut || wanted.flows || wanted.paths || query.verify);
  const bool as_loaded = query.edge_capacities == EdgeCapacities::kAsLoaded &&
                         query.overrides.empty() && query.vertex_capacities.empty() &&
                         !query.default_vertex_capacity && query.added_edges.empty();
  return one_pair && value_only && as_loaded && LeavesChoiceOpen(query.algorithm);
}

FlowAnswer AnswerByTree(const Graph& graph, const TreeIndex& index, const FlowQuery& query) {
  assert(TreeAnswers(query) && index.tree().node_count() == graph.vertex_count());
  return {.value = index.Value(query.sources[0], query.sinks[0]),
          .exponent = graph.exponent(),
          .algorithm = kByCutTree};
}

PairsMethod ChoosePairsMethod(const Graph& graph, const PairsQuery& query, bool has_tree) {
  if (graph.directed() || query.verify || !LeavesChoiceOpen(query.algorithm))
    return PairsMethod::kFlows;
  return has_tree ? PairsMethod::kTree : PairsMethod::kTreeIfCheaper;
}

absl::StatusOr<bool> TreeIsCheaper(FlowNetwork& network, std::span<const Vertex> sources,
                                   std::span<const Vertex> sinks, const Context& context) {
  // The unit is the time that a flow takes for each arc that it scans.
  constexpr double kTreePerArc = 30;
  constexpr double kFlowOverhead = 100;
  constexpr size_t kMostSamples = 32;
  constexpr size_t kPairsPerSample = 16;

  const Graph& graph = network.graph();
  const size_t samples = std::min(kMostSamples, sources.size() / kPairsPerSample);
  if (graph.directed() || samples == 0) return false;
  const size_t stride = sources.size() / samples;
  const double tree_cost = kTreePerArc * (graph.arc_count() + graph.vertex_count());
  double flows_cost = kFlowOverhead * sources.size();
  for (size_t sample = 0; sample < samples && flows_cost < tree_cost; ++sample) {
    const size_t i = sample * stride + stride / 2;
    CUTD_ASSIGN_OR_RETURN(
        const FlowAnswer flow,
        MaxFlow(network, {.sources = {sources[i]}, .sinks = {sinks[i]}}, context.Part()));
    flows_cost += static_cast<double>(flow.counters.arcs_scanned) * stride;
  }
  return flows_cost >= tree_cost;
}

}  // namespace cutd
