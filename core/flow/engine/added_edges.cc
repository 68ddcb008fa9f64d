#include "core/flow/engine/added_edges.h"

#include "core/base/status.h"
#include "core/graph/apply_edit.h"

namespace cutd {

absl::StatusOr<Graph> WithAddedEdges(const Graph& graph, const FlowQuery& query,
                                     const Context& context) {
  EditBuilder edit(graph, context);
  for (const auto& [tail, head, capacity] : Polled(query.added_edges)) {
    if (const Vertex last = std::max(tail, head); last >= graph.vertex_count()) {
      return InvalidArgument("an added edge ends at index {}, but the graph has {} vertices", last,
                             graph.vertex_count());
    }
    if (edit.HasEdge(tail, head)) {
      return InvalidArgument("the edge {} is there already: override its capacity instead",
                             edit.Describe(tail, head));
    }
    CUTD_RETURN_IF_ERROR(edit.SetEdge(tail, head, capacity));
  }
  CUTD_ASSIGN_OR_RETURN(EditedGraph edited, ApplyEdit(graph, std::move(edit).Finish(), context));
  if (edited.rounded == 0) return std::move(edited.graph);
  return InvalidArgument(
      "the added edges' capacities and the graph's span more than 128 bits together; "
      "use fewer digits or numbers closer in size");
}

}  // namespace cutd
