// StructureService.
#include "core/base/growing_list.h"
#include "core/cohesion/blocks.h"
#include "core/cohesion/cohesive_blocks.h"
#include "core/cohesion/separators.h"
#include "core/cohesion/vertex_cut.h"
#include "core/cut/all/all_cuts.h"
#include "cutd/v1/structure.pb.h"
#include "server/service/routes.h"
#include "server/service/wire/vertex_sets.h"

namespace cutd::server {
namespace {

using MinimumCutsStream = Stream<v1::FindMinimumCutsResponse>;

absl::StatusOr<uint64_t> ReadLimit(int64_t limit) {
  if (limit < 0) return InvalidArgument("the limit {} is negative", limit);
  return limit == 0 ? AllCutsQuery().limit : limit;
}

// For work on one thread, which on a small graph may pass the queue.
Demand OneThreadFor(const Graph& graph) {
  constexpr size_t kMostQuickArcs = 20'000;
  return {.threads = 1, .quick = graph.arc_count() <= kMostQuickArcs};
}

// Sends cuts as they are listed, many small ones to a message.
class CutSender {
 public:
  // `format` suits the edges of all cuts, since it must be the same in every chunk.
  CutSender(Call& call, const v1::FindMinimumCutsRequest& request, AmountFormat format,
            MinimumCutsStream& out)
      : call_(call),
        request_(request),
        format_(format),
        out_(out),
        reservation_(call.context().memory) {}

  absl::Status Add(std::span<const Vertex> side, std::span<const Edge> edges) {
    constexpr size_t kMostHeld = 1 << 16;
    if (request_.include_sides()) {
      CUTD_RETURN_IF_ERROR(MakeRoom(sides_.vertices, side.size(), reservation_));
      sides_.Add(side);
    }
    if (request_.include_cut_edges()) {
      CUTD_RETURN_IF_ERROR(MakeRoom(edges_, edges.size(), reservation_));
      edges_.append(edges);
      edge_counts_.push_back(edges.size());
    }
    const size_t held = sides_.vertices.size() + edges_.size() + edge_counts_.size();
    return held < kMostHeld ? absl::OkStatus() : Flush();
  }

  absl::Status Flush() {
    CUTD_RETURN_IF_ERROR(WriteVertexSets(
        call_, sides_, out_, [](auto& r) { return r.mutable_chunk()->mutable_sides(); }));
    CUTD_RETURN_IF_ERROR(out_.WriteNumbers<uint32_t>(
        edge_counts_, [](auto& r) { return r.mutable_chunk()->mutable_cut_edge_counts(); }));
    CUTD_RETURN_IF_ERROR(out_.WriteChunks<Edge>(edges_, [&](auto rest, auto& r) {
      return FillEdges(rest, format_, call_.graph(), call_.vertex_form(),
                       *r.mutable_chunk()->mutable_cut_edges());
    }));
    sides_.vertices.clear();
    sides_.ends.clear();
    edge_counts_.clear();
    edges_.clear();
    return absl::OkStatus();
  }

 private:
  Call& call_;
  const v1::FindMinimumCutsRequest& request_;
  const AmountFormat format_;
  MinimumCutsStream& out_;
  Reservation reservation_;
  VertexSets sides_;
  Array<uint32_t> edge_counts_;
  Array<Edge> edges_;
};

absl::Status WriteCactus(Call& call, const Cactus& cactus, MinimumCutsStream& out) {
  const auto part = [](auto& r) { return r.mutable_chunk()->mutable_cactus(); };
  CUTD_RETURN_IF_ERROR(
      WriteVertexSets(call, cactus.nodes, out, [&](auto& r) { return part(r)->mutable_nodes(); }));
  CUTD_RETURN_IF_ERROR(
      out.WriteNumbers<uint32_t>(cactus.tails, [&](auto& r) { return part(r)->mutable_tails(); }));
  CUTD_RETURN_IF_ERROR(
      out.WriteNumbers<uint32_t>(cactus.heads, [&](auto& r) { return part(r)->mutable_heads(); }));
  return out.WriteNumbers<uint32_t>(cactus.cycles,
                                    [&](auto& r) { return part(r)->mutable_cycles(); });
}

absl::Status FindMinimumCuts(Call& call, const v1::FindMinimumCutsRequest& request,
                             MinimumCutsStream& out) {
  CUTD_ASSIGN_OR_RETURN(const GraphHandle served, call.Pin(request));
  const Graph& graph = call.graph();
  CUTD_ASSIGN_OR_RETURN(const auto sources, call.Vertices(request.sources(), "source"));
  CUTD_ASSIGN_OR_RETURN(const auto sinks, call.Vertices(request.sinks(), "sink"));
  CUTD_ASSIGN_OR_RETURN(const uint64_t limit, ReadLimit(request.limit()));
  const AllCutsQuery query{limit, request.include_cactus()};
  const auto find = [&](const Context& context) {
    return sources.empty() && sinks.empty()
               ? AllGlobalMinCuts(graph, query, context)
               : AllMinCuts(served->network(), sources, sinks, query, context);
  };
  CUTD_ASSIGN_OR_RETURN(const AllCuts cuts, call.Run(OneThreadFor(graph), find));

  v1::FindMinimumCutsResponse response;
  v1::MinimumCutsSummary& summary = *response.mutable_summary();
  call.Report(cuts.algorithm, cuts.counters, *summary.mutable_stats());
  WriteAmount(graph.ToDecimal(cuts.value), *summary.mutable_value());
  summary.set_count(cuts.count);
  summary.set_count_is_exact(cuts.count_is_exact);
  summary.set_limit_reached(cuts.limit_reached());
  CUTD_RETURN_IF_ERROR(out.Write(response));
  CUTD_RETURN_IF_ERROR(out.WriteEdges(cuts.in_every, graph.exponent(), [](auto& r) {
    return r.mutable_chunk()->mutable_in_every();
  }));
  CUTD_RETURN_IF_ERROR(out.WriteEdges(cuts.in_some, graph.exponent(), [](auto& r) {
    return r.mutable_chunk()->mutable_in_some();
  }));
  CUTD_RETURN_IF_ERROR(WriteCactus(call, cuts.cactus, out));
  if (!request.include_sides() && !request.include_cut_edges()) return absl::OkStatus();

  CutSender sender(call, request, FormatFor(cuts.in_some, graph.exponent()), out);
  CUTD_RETURN_IF_ERROR(call.Run({.threads = 1}, [&](const Context& context) {
    const auto add = [&](auto side, auto edges) { return sender.Add(side, edges); };
    return ListCuts(graph, cuts, request.include_cut_edges(), add, context);
  }));
  return sender.Flush();
}

absl::Status ListBlocks(Call& call, const v1::FindBlocksRequest& request,
                        Stream<v1::FindBlocksResponse>& out) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  const auto find = [&](const Context& context) { return FindBlocks(call.graph(), context); };
  CUTD_ASSIGN_OR_RETURN(const Blocks found, call.Run(OneThreadFor(call.graph()), find));

  v1::FindBlocksResponse response;
  v1::BlocksSummary& summary = *response.mutable_summary();
  call.Report(kBlocksAlgorithm, {}, *summary.mutable_stats());
  summary.set_block_count(found.blocks.size());
  summary.set_cut_vertex_count(found.cut_vertices.size());
  CUTD_RETURN_IF_ERROR(out.Write(response));
  CUTD_RETURN_IF_ERROR(WriteVertexSets(
      call, found.blocks, out, [](auto& r) { return r.mutable_chunk()->mutable_blocks(); }));
  CUTD_RETURN_IF_ERROR(out.WriteVertices(
      found.cut_vertices, [](auto& r) { return r.mutable_chunk()->mutable_cut_vertices(); }));
  return out.WriteNumbers<uint32_t>(
      found.cut_off_counts, [](auto& r) { return r.mutable_chunk()->mutable_cut_off_counts(); });
}

absl::Status ComputeVertexCut(Call& call, const v1::ComputeVertexCutRequest& request,
                              Stream<v1::ComputeVertexCutResponse>& out) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  const auto find = [&](const Context& context) { return GlobalVertexCut(call.graph(), context); };
  CUTD_ASSIGN_OR_RETURN(const VertexCut cut, call.Run(OneThreadFor(call.graph()), find));

  v1::ComputeVertexCutResponse response;
  call.Report(kFansAlgorithm, cut.counters, *response.mutable_summary()->mutable_stats());
  response.mutable_summary()->set_value(cut.vertices.size());
  CUTD_RETURN_IF_ERROR(out.Write(response));
  CUTD_RETURN_IF_ERROR(out.WriteVertices(
      cut.vertices, [](auto& r) { return r.mutable_chunk()->mutable_cut_vertices(); }));
  return out.WriteVertices(cut.source_side,
                           [](auto& r) { return r.mutable_chunk()->mutable_source_side(); });
}

absl::Status BatchComputeVertexCuts(Call& call, const v1::BatchComputeVertexCutsRequest& request,
                                    Stream<v1::BatchComputeVertexCutsResponse>& out) {
  CUTD_ASSIGN_OR_RETURN(const GraphHandle graph, call.Pin(request));
  CUTD_ASSIGN_OR_RETURN(const auto sources, call.Vertices(request.sources(), "source"));
  CUTD_ASSIGN_OR_RETURN(const auto sinks, call.Vertices(request.sinks(), "sink"));
  const AdjacentPairs adjacent =
      request.count_paths() ? AdjacentPairs::kCountPaths : AdjacentPairs::kInfinite;
  CUTD_ASSIGN_OR_RETURN(const PairsAnswer answer, call.RunQuick([&](const Context& context) {
    return VertexCutValues(graph->network(), sources, sinks, adjacent, context);
  }));

  v1::BatchComputeVertexCutsResponse response;
  call.Report(answer.algorithm, answer.counters, *response.mutable_summary()->mutable_stats());
  response.mutable_summary()->set_pair_count(answer.values.size());
  CUTD_RETURN_IF_ERROR(out.Write(response));
  return out.WriteAmounts(answer.values, /*exponent=*/0,
                          [](auto& r) { return r.mutable_values(); });
}

absl::Status FindSeparators(Call& call, const v1::FindSeparatorsRequest& request,
                            Stream<v1::FindSeparatorsResponse>& out) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  CUTD_ASSIGN_OR_RETURN(const uint64_t limit, ReadLimit(request.limit()));
  const auto find = [&](const Context& context) {
    return MinimumSeparators(call.graph(), limit, context);
  };
  CUTD_ASSIGN_OR_RETURN(const Separators found, call.Run(OneThreadFor(call.graph()), find));

  v1::FindSeparatorsResponse response;
  v1::SeparatorsSummary& summary = *response.mutable_summary();
  call.Report(kFansAlgorithm, found.counters, *summary.mutable_stats());
  summary.set_value(found.connectivity);
  summary.set_separator_count(found.sets.size());
  summary.set_limit_reached(found.limit_reached);
  CUTD_RETURN_IF_ERROR(out.Write(response));
  return WriteVertexSets(call, found.sets, out, [](auto& r) { return r.mutable_separators(); });
}

absl::Status FindCohesiveBlocks(Call& call, const v1::FindCohesiveBlocksRequest& request,
                                Stream<v1::FindCohesiveBlocksResponse>& out) {
  if (request.k() < 0) return InvalidArgument("k {} is negative", request.k());
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  const auto find = [&](const Context& context) {
    return request.k() == 0 ? CohesionHierarchy(call.graph(), context)
                            : VertexConnectedComponents(call.graph(), request.k(), context);
  };
  CUTD_ASSIGN_OR_RETURN(const CohesiveBlocks found, call.Run(OneThreadFor(call.graph()), find));

  v1::FindCohesiveBlocksResponse response;
  call.Report(kFansAlgorithm, found.counters, *response.mutable_summary()->mutable_stats());
  response.mutable_summary()->set_block_count(found.blocks.size());
  CUTD_RETURN_IF_ERROR(out.Write(response));
  CUTD_RETURN_IF_ERROR(WriteVertexSets(
      call, found.blocks, out, [](auto& r) { return r.mutable_chunk()->mutable_blocks(); }));
  CUTD_RETURN_IF_ERROR(out.WriteNumbers<uint32_t>(
      found.cohesions, [](auto& r) { return r.mutable_chunk()->mutable_cohesions(); }));
  return out.WriteNumbers<int64_t>(found.parents,
                                   [](auto& r) { return r.mutable_chunk()->mutable_parents(); });
}

}  // namespace

void AddStructureRoutes(Routes& routes) {
  routes.BeginService("cutd.v1.StructureService");
  routes.Add("FindMinimumCuts", FindMinimumCuts);
  routes.Add("FindBlocks", ListBlocks);
  routes.Add("ComputeVertexCut", ComputeVertexCut);
  routes.Add("BatchComputeVertexCuts", BatchComputeVertexCuts);
  routes.Add("FindSeparators", FindSeparators);
  routes.Add("FindCohesiveBlocks", FindCohesiveBlocks);
}

}  // namespace cutd::server
