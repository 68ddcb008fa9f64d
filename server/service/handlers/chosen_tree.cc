#include "server/service/handlers/chosen_tree.h"

#include "core/cut/build_tree.h"
#include "core/cut/tree_method.h"

namespace cutd::server {

absl::StatusOr<ChosenTree> ChooseTree(Call& call, ServedGraph& graph,
                                      const v1::CutTreeChoice& choice) {
  CUTD_ASSIGN_OR_RETURN(const TreeMethod method, TreeMethod::Choose(choice.algorithm()));
  CUTD_ASSIGN_OR_RETURN(const auto terminals, call.Vertices(choice.terminals(), "terminal"));
  CUTD_RETURN_IF_ERROR(CheckTreeRequest(graph.graph(), terminals));
  if (!method.is_gusfield() && terminals.empty()) {
    CUTD_ASSIGN_OR_RETURN(const SharedTree shared, call.Tree());
    return ChosenTree{.handle = shared.handle, .reused = shared.reused};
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
