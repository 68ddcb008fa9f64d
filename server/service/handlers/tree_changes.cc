#include "core/cut/repair/tree_changes.h"

#include "server/service/handlers/chosen_tree.h"
#include "server/service/handlers/edits.h"

namespace cutd::server {

absl::Status ComputeTreeChanges(Call& call, const v1::ComputeTreeChangesRequest& request,
                                Stream<v1::ComputeTreeChangesResponse>& out) {
  CUTD_ASSIGN_OR_RETURN(const GraphHandle graph, call.Pin(request));
  const std::shared_ptr<const TreeOrigin> origin = graph->origin();
  CUTD_ASSIGN_OR_RETURN(const ChosenTree chosen, ChooseTree(call, *graph, {}));
  v1::ComputeTreeChangesResponse response;
  v1::TreeChangesSummary& summary = *response.mutable_summary();
  TreeChanges changes;
  if (origin) {
    const CutTree& old = origin->tree->tree();
    CUTD_ASSIGN_OR_RETURN(changes,
                          call.Run({.threads = 1, .quick = true}, [&](const Context& context) {
                            return CompareTrees(call.graph(), chosen.tree(), old, origin->exponent,
                                                origin->chain(), context);
                          }));
    summary.set_previous_uid(origin->uid);
    if (old.node_count() > 1) {
      WriteAmount({LightestWeight(old), origin->exponent}, *summary.mutable_previous_minimum_cut());
    }
  }
  chosen.Summarize(call, *summary.mutable_tree());
  CUTD_RETURN_IF_ERROR(out.Write(response));
  if (!origin) return absl::OkStatus();

  const auto write = [&](std::span<const Edge> edges, const VertexNames& names, int exponent,
                         v1::EdgeList* (v1::TreeChangesChunk::*field)()) {
    const AmountFormat format = FormatFor(edges, exponent);
    return out.WriteChunks(edges, [&](auto rest, auto& chunk) {
      return FillEdges(rest, format, names, v1::VERTEX_FORM_NAMES,
                       *(chunk.mutable_chunk()->*field)());
    });
  };
  CUTD_RETURN_IF_ERROR(write(changes.old_edges, *changes.old_names, origin->exponent,
                             &v1::TreeChangesChunk::mutable_old_edges));
  return write(changes.new_edges, call.graph().names(), call.graph().exponent(),
               &v1::TreeChangesChunk::mutable_new_edges);
}

}  // namespace cutd::server
