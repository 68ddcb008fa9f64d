// ComputeTreeCuts.
#include "core/base/growing_list.h"
#include "core/cut/query/tree_cut.h"
#include "server/service/handlers/chosen_tree.h"

namespace cutd::server {
namespace {

// Cuts as the columns of TreeCutsChunk.
struct TreeCutColumns {
  Reservation reservation;
  Array<Edge> tree_edges;
  Array<uint32_t> side_sizes;
  Array<Vertex> sides;
  Array<uint32_t> edge_counts;
  Array<Edge> edges;

  absl::Status Add(const TreeCut& cut, TreeCutParts parts) {
    CUTD_RETURN_IF_ERROR(Append(tree_edges, {cut.inside, cut.outside, cut.value}, reservation));
    CUTD_RETURN_IF_ERROR(Append(side_sizes, cut.side_size, reservation));
    CUTD_RETURN_IF_ERROR(AppendAll(sides, cut.side, reservation));
    if (!parts.edges) return absl::OkStatus();
    CUTD_RETURN_IF_ERROR(Append(edge_counts, cut.edges.size(), reservation));
    return AppendAll(edges, cut.edges, reservation);
  }
};

absl::Status SendTreeCuts(const TreeCutColumns& cuts, int exponent,
                          Stream<v1::ComputeTreeCutsResponse>& out) {
  CUTD_RETURN_IF_ERROR(out.WriteEdges(
      cuts.tree_edges, exponent, [](auto& r) { return r.mutable_chunk()->mutable_tree_edges(); }));
  CUTD_RETURN_IF_ERROR(out.WriteNumbers<uint32_t>(
      cuts.side_sizes, [](auto& r) { return r.mutable_chunk()->mutable_side_sizes(); }));
  CUTD_RETURN_IF_ERROR(
      out.WriteVertices(cuts.sides, [](auto& r) { return r.mutable_chunk()->mutable_sides(); }));
  CUTD_RETURN_IF_ERROR(out.WriteNumbers<uint32_t>(
      cuts.edge_counts, [](auto& r) { return r.mutable_chunk()->mutable_cut_edge_counts(); }));
  return out.WriteEdges(cuts.edges, exponent,
                        [](auto& r) { return r.mutable_chunk()->mutable_cut_edges(); });
}

}  // namespace

absl::Status ComputeTreeCuts(Call& call, const v1::ComputeTreeCutsRequest& request,
                             Stream<v1::ComputeTreeCutsResponse>& out) {
  CUTD_ASSIGN_OR_RETURN(const GraphHandle graph, call.Pin(request));
  if (!request.has_pairs() && request.weakest_count() < 1) {
    return InvalidArgument("the request needs pairs, or a weakest_count of at least 1");
  }
  CUTD_ASSIGN_OR_RETURN(const PairColumns pairs, ReadPairColumns(call, request.pairs()));
  CUTD_ASSIGN_OR_RETURN(const ChosenTree chosen, ChooseTree(call, *graph, request.tree()));
  CUTD_ASSIGN_OR_RETURN(const TreeIndex* index, call.Index(*chosen.handle));
  const TreeCutParts parts{request.include_sides(), request.include_cut_edges()};
  const size_t count = request.has_pairs() ? pairs.sources.size()
                                           : std::min<size_t>(request.weakest_count(),
                                                              index->edges_by_weight().size());

  const auto list = [&](const Context& context) -> absl::StatusOr<TreeCutColumns> {
    TreeCutColumns cuts{Reservation(context.memory)};
    context.StartStage("listing cuts", count);
    for (size_t i = 0; i < count; ++i, context.Advance(1)) {
      CUTD_RETURN_IF_ERROR(context.CheckStop());
      CUTD_ASSIGN_OR_RETURN(
          const TreeCut cut,
          request.has_pairs()
              ? CutBetween(call.graph(), *index, pairs.sources[i], pairs.sinks[i], parts, context)
              : WeakestCut(call.graph(), *index, i, parts, context));
      CUTD_RETURN_IF_ERROR(cuts.Add(cut, parts));
    }
    return cuts;
  };
  CUTD_ASSIGN_OR_RETURN(const TreeCutColumns cuts,
                        call.Run(Demand{.threads = 1, .quick = true}, list));
  v1::ComputeTreeCutsResponse response;
  response.mutable_summary()->set_cut_count(count);
  chosen.Report(call, *response.mutable_summary()->mutable_stats());
  CUTD_RETURN_IF_ERROR(out.Write(response));
  return SendTreeCuts(cuts, call.graph().exponent(), out);
}

}  // namespace cutd::server
