#include "core/graph/make_graph.h"

#include <algorithm>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/graph/build_graph.h"

namespace cutd {

absl::StatusOr<Graph> MakeGraph(GraphShape shape, std::span<const Edge> edges,
                                const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<Graph> {
    EdgeList list(context);
    for (const Edge& edge : edges) {
      if (std::max(edge.tail, edge.head) >= shape.names.size() || edge.amount < 0) {
        return InvalidArgument("edge {} has an unknown end or a negative capacity", list.size());
      }
      PollStop();
      CUTD_RETURN_IF_ERROR(list.Add({edge.tail, edge.head}, {edge.amount}));
    }
    const BuildRules rules = {.directed = shape.directed, .exponent = shape.exponent};
    BuildReport report;
    absl::StatusOr<Graph> graph =
        BuildGraph(std::move(shape.names), std::move(list), rules, context, report);
    if (graph.ok() && graph->exponent() != shape.exponent) {
      return InvalidArgument("the capacities add up to more than 128 bits hold");
    }
    return graph;
  });
}

}  // namespace cutd
