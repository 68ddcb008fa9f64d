#include "core/cut/global/check_global_cut.h"

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cut/build_tree.h"
#include "core/cut/global/lightest_cut.h"
#include "core/flow/max_flow.h"

namespace cutd {
namespace {

absl::StatusOr<Amount> LightestTreeEdge(const Graph& graph, const Context& context) {
  CUTD_ASSIGN_OR_RETURN(const CutTree tree, BuildCutTree(graph, {}, context));
  Amount least = kInfinite;
  for (Vertex node = 0; node < tree.node_count(); ++node) {
    if (tree.parents[node] != kNoVertex) least = std::min(least, tree.weights[node]);
  }
  return least;
}

// A round through all vertices leaves every side somewhere.
absl::StatusOr<Amount> LeastFlowOfARound(const Graph& graph, const Context& context) {
  const Vertex n = graph.vertex_count();
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                        context.Reserve(n * sizeof(VertexPair), "checking a cut"));
  Array<VertexPair> pairs(n);
  for (Vertex v = 0; v < n; ++v) pairs[v] = {v, (v + 1) % n};
  FlowNetwork network(graph);
  CUTD_ASSIGN_OR_RETURN(const PairsAnswer flows, MaxFlowValues(network, {.pairs = pairs}, context));
  return std::ranges::min(flows.values);
}

absl::Status CheckSideAndValue(const Graph& graph, const GlobalCut& cut, const Context& context) {
  if (cut.source_side.empty() || cut.source_side.size() >= graph.vertex_count()) {
    return Internal("the global cut has an empty side");
  }
  const auto shown = [&](Amount amount) { return ToString(graph.ToDecimal(amount)); };
  const Amount leaving = graph.Reported(CapacityLeaving(graph, cut.source_side));
  if (leaving != cut.value) {
    return Internal("the global cut is {}, but {} leaves its side", shown(cut.value),
                    shown(leaving));
  }
  CUTD_ASSIGN_OR_RETURN(const Amount least, graph.directed() ? LeastFlowOfARound(graph, context)
                                                             : LightestTreeEdge(graph, context));
  if (least != cut.value) {
    return Internal("the global cut is {}, but the least flow is {}", shown(cut.value),
                    shown(least));
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckGlobalCut(const Graph& graph, const GlobalCut& cut, const Context& context) {
  return Stoppable(context, [&] { return CheckSideAndValue(graph, cut, context); });
}

}  // namespace cutd
