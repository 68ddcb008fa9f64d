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

// Adds the cuts that the request selects.
absl::Status ListTreeCuts(const Graph& graph, const TreeIndex& index,
                          const v1::ComputeTreeCutsRequest& request, PairColumns pairs,
                          TreeCutColumns& cuts, const Context& context) {
  const TreeCutParts parts{request.include_sides(), request.include_cut_edges()};
  const auto add = [&](const absl::StatusOr<TreeCut>& cut) {
    CUTD_RETURN_IF_ERROR(context.CheckStop());
    context.Advance(1);
    return cut.ok() ? cuts.Add(*cut, parts) : cut.status();
  };
  if (request.has_pairs()) {
    context.StartStage("listing cuts", pairs.sources.size());
    for (size_t i = 0; i < pairs.sources.size(); ++i) {
      CUTD_RETURN_IF_ERROR(
          add(CutBetween(graph, index, pairs.sources[i], pairs.sinks[i], parts, context)));
    }
  } else if (request.has_bottleneck_count()) {
    CUTD_ASSIGN_OR_RETURN(
        const Bottlenecks found,
        FindBottlenecks(index, request.bottleneck_count(), request.min_side_size(), context));
    context.StartStage("listing cuts", found.cuts.size());
    for (size_t rank = 0; rank < found.cuts.size(); ++rank) {
      CUTD_RETURN_IF_ERROR(add(BottleneckCut(graph, index, found, rank, parts, context)));
    }
  } else {
    const size_t all = index.edges_by_weight().size();
    const size_t count = std::min<size_t>(request.weakest_count(), all);
    context.StartStage("listing cuts", count);
    for (size_t rank = 0; rank < all && cuts.tree_edges.size() < count; ++rank) {
      CUTD_RETURN_IF_ERROR(context.CheckStop());
      if (WeakestSideSize(index, rank) < request.min_side_size()) continue;
      CUTD_RETURN_IF_ERROR(add(WeakestCut(graph, index, rank, parts, context)));
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status ComputeTreeCuts(Call& call, const v1::ComputeTreeCutsRequest& request,
                             Stream<v1::ComputeTreeCutsResponse>& out) {
  CUTD_ASSIGN_OR_RETURN(const GraphHandle graph, call.Pin(request));
  if (!request.has_pairs() && request.weakest_count() < 1 && request.bottleneck_count() < 1) {
    return InvalidArgument(
        "the request needs pairs, or a weakest_count of at least 1, or such a bottleneck_count");
  }
  if (request.min_side_size() < 0 || (request.has_pairs() && request.min_side_size() > 0)) {
    return InvalidArgument("min_side_size is not negative, and does not go with pairs");
  }
  CUTD_ASSIGN_OR_RETURN(const PairColumns pairs, ReadPairColumns(call, request.pairs()));
  CUTD_ASSIGN_OR_RETURN(const ChosenTree chosen, ChooseTree(call, *graph, request.tree()));
  CUTD_ASSIGN_OR_RETURN(const TreeIndex* index, call.Index(*chosen.handle));
  const auto list = [&](const Context& context) -> absl::StatusOr<TreeCutColumns> {
    TreeCutColumns cuts{Reservation(context.memory)};
    CUTD_RETURN_IF_ERROR(ListTreeCuts(call.graph(), *index, request, pairs, cuts, context));
    return cuts;
  };
  CUTD_ASSIGN_OR_RETURN(const TreeCutColumns cuts,
                        call.Run(Demand{.threads = 1, .quick = true}, list));
  v1::ComputeTreeCutsResponse response;
  response.mutable_summary()->set_cut_count(cuts.tree_edges.size());
  chosen.Report(call, *response.mutable_summary()->mutable_stats());
  CUTD_RETURN_IF_ERROR(out.Write(response));
  return SendTreeCuts(cuts, call.graph().exponent(), out);
}

}  // namespace cutd::server
