#include "server/service/handlers/chosen_tree.h"

#include "core/cut/build_tree.h"
#include "core/cut/tree_method.h"

namespace cutd::server {

void ChosenTree::Summarize(const Call& call, v1::CutTreeSummary& summary) const {
  summary.set_vertex_count(tree().node_count());
  if (tree().node_count() > 1) {
    summary.set_edge_count(tree().node_count() - 1);
    WriteAmount(call.graph().ToDecimal(LightestWeight(tree())), *summary.mutable_minimum_cut());
  }
  summary.set_reused(reused);
  summary.set_repaired(repaired);
  Report(call, *summary.mutable_stats());
}

Amount LightestWeight(const CutTree& tree) {
  Amount lightest = kInfinite;
  for (Vertex node = 0; node < tree.node_count(); ++node) {
    if (tree.parents[node] != kNoVertex) lightest = std::min(lightest, tree.weights[node]);
  }
  return lightest;
}

absl::StatusOr<ChosenTree> ChooseTree(Call& call, ServedGraph& graph,
                                      const v1::CutTreeChoice& choice) {
  CUTD_ASSIGN_OR_RETURN(const TreeMethod method, TreeMethod::Choose(choice.algorithm()));
  CUTD_ASSIGN_OR_RETURN(const auto terminals, call.Vertices(choice.terminals(), "terminal"));
  CUTD_RETURN_IF_ERROR(CheckTreeRequest(graph.graph(), terminals));
  if (!method.is_gusfield() && terminals.empty()) {
    CUTD_ASSIGN_OR_RETURN(const SharedTree shared, call.Tree());
    return ChosenTree{
        .handle = shared.handle, .reused = shared.reused, .repaired = graph.tree_is_repaired()};
  }

  constexpr Arc kMostArcsOfQuickTree = 20'000;
  const Demand demand{.threads = method.may_use_threads() ? 0 : 1,
                      .quick = graph.graph().arc_count() <= kMostArcsOfQuickTree};
  CUTD_ASSIGN_OR_RETURN(CutTree tree, call.Run(demand, [&](const Context& context) {
    return method.Build(graph.network(), terminals, context);
  }));
  return ChosenTree{std::make_shared<const IndexedTree>(std::move(tree)), method.name()};
}

AmountFormat FormatOfWeights(const Graph& graph, const CutTree& tree) {
  const Amount bound = graph.infinity();
  const AmountFormat format = FormatFor({&bound, 1}, graph.exponent());
  return format.wide ? FormatFor(tree.weights, graph.exponent()) : format;
}

absl::StatusOr<PairColumns> ReadPairColumns(Call& call, const v1::VertexPairs& pairs) {
  PairColumns columns;
  CUTD_ASSIGN_OR_RETURN(columns.sources, call.Vertices(pairs.sources(), "source"));
  CUTD_ASSIGN_OR_RETURN(columns.sinks, call.Vertices(pairs.sinks(), "sink"));
  if (columns.sources.size() == columns.sinks.size()) return columns;
  return InvalidArgument("there are {} sources but {} sinks", columns.sources.size(),
                         columns.sinks.size());
}

}  // namespace cutd::server
