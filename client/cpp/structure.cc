#include "client/cpp/structure.h"

#include "client/cpp/wire/convert.h"
#include "client/cpp/wire/rpc.h"
#include "cutd/v1/structure.pb.h"

namespace cutd::client {
namespace {

// Passes each chunk to take_chunk(Response&), and returns the summary.
template <class Response, class Take,
          class Summary = std::remove_cvref_t<decltype(Response().summary())>>
absl::StatusOr<Summary> CallStructureService(const Graph& graph, const std::string& method,
                                             const google::protobuf::Message& request,
                                             const CallOptions& call, Take take_chunk) {
  Summary summary;
  const auto take = [&](Response& response) {
    if (!response.has_summary()) return take_chunk(response);
    summary = response.summary();
  };
  CUTD_RETURN_IF_ERROR(
      CallStreaming<Response>(graph.client(), "StructureService/" + method, request, call, take));
  return summary;
}

template <class Number>
void TakeNumbers(const google::protobuf::RepeatedField<Number>& more, std::vector<Number>& all) {
  all.insert(all.end(), more.begin(), more.end());
}

class AllCutsCollector {
 public:
  void Take(v1::MinimumCutsChunk& chunk) {
    in_every_.Take(*chunk.mutable_in_every());
    in_some_.Take(*chunk.mutable_in_some());
    sides_.Take(*chunk.mutable_sides());
    TakeNumbers(chunk.cut_edge_counts(), edge_counts_);
    cut_edges_.Take(*chunk.mutable_cut_edges());
    nodes_.Take(*chunk.mutable_cactus()->mutable_nodes());
    TakeNumbers(chunk.cactus().tails(), tails_);
    TakeNumbers(chunk.cactus().heads(), heads_);
    TakeNumbers(chunk.cactus().cycles(), cycles_);
  }

  absl::StatusOr<AllCuts> Finish(const v1::MinimumCutsSummary& summary) && {
    AllCuts cuts{.value = ToDecimal(summary.value()),
                 .count = static_cast<uint64_t>(summary.count()),
                 .count_is_exact = summary.count_is_exact(),
                 .limit_reached = summary.limit_reached(),
                 .in_every = std::move(in_every_).Finish(),
                 .in_some = std::move(in_some_).Finish(),
                 .sides = std::move(sides_).Finish(),
                 .cactus = {std::move(nodes_).Finish()},
                 .stats = ToStats(summary.stats())};
    std::vector<Edge> edges = std::move(cut_edges_).Finish();
    std::span<Edge> rest = edges;
    for (const uint32_t count : edge_counts_) cuts.cut_edges.push_back(TakeFirst(count, rest));
    CUTD_RETURN_IF_ERROR(CheckColumns(tails_.size(), heads_, cycles_));
    for (size_t i = 0; i < tails_.size(); ++i) {
      cuts.cactus.edges.push_back({tails_[i], heads_[i], cycles_[i]});
    }
    return cuts;
  }

 private:
  EdgeCollector in_every_;
  EdgeCollector in_some_;
  GroupCollector sides_;
  std::vector<uint32_t> edge_counts_;
  EdgeCollector cut_edges_;
  GroupCollector nodes_;
  std::vector<uint32_t> tails_;
  std::vector<uint32_t> heads_;
  std::vector<uint32_t> cycles_;
};

struct CohesiveColumns {
  Clustering blocks;
  std::vector<uint32_t> cohesions;
  std::vector<int64_t> parents;
};

absl::StatusOr<CohesiveColumns> CallCohesiveBlocks(const Graph& graph, int64_t k,
                                                   const CallOptions& call) {
  auto request = RequestFor<v1::FindCohesiveBlocksRequest>(graph, call);
  request.set_k(k);
  CohesiveColumns columns;
  GroupCollector blocks;
  const auto take = [&](v1::FindCohesiveBlocksResponse& part) {
    blocks.Take(*part.mutable_chunk()->mutable_blocks());
    TakeNumbers(part.chunk().cohesions(), columns.cohesions);
    TakeNumbers(part.chunk().parents(), columns.parents);
  };
  CUTD_ASSIGN_OR_RETURN(const auto summary, CallStructureService<v1::FindCohesiveBlocksResponse>(
                                                graph, "FindCohesiveBlocks", request, call, take));
  columns.blocks = {std::move(blocks).Finish(), ToStats(summary.stats())};
  return columns;
}

}  // namespace

absl::StatusOr<AllCuts> AllMinCuts(const Graph& graph, const AllCutsOptions& options,
                                   const CallOptions& call) {
  auto request = RequestFor<v1::FindMinimumCutsRequest>(graph, call);
  CUTD_RETURN_IF_ERROR(PutVertices(options.sources, *request.mutable_sources()));
  CUTD_RETURN_IF_ERROR(PutVertices(options.sinks, *request.mutable_sinks()));
  request.set_limit(options.limit);
  request.set_include_sides(options.sides);
  request.set_include_cut_edges(options.cut_edges);
  request.set_include_cactus(options.cactus);
  AllCutsCollector collector;
  const auto take = [&](auto& part) { collector.Take(*part.mutable_chunk()); };
  CUTD_ASSIGN_OR_RETURN(const auto summary, CallStructureService<v1::FindMinimumCutsResponse>(
                                                graph, "FindMinimumCuts", request, call, take));
  return std::move(collector).Finish(summary);
}

absl::StatusOr<Blocks> FindBlocks(const Graph& graph, const CallOptions& call) {
  const auto request = RequestFor<v1::FindBlocksRequest>(graph, call);
  Blocks found;
  GroupCollector blocks;
  const auto take = [&](v1::FindBlocksResponse& part) {
    blocks.Take(*part.mutable_chunk()->mutable_blocks());
    TakeVertices(*part.mutable_chunk()->mutable_cut_vertices(), found.cut_vertices);
    TakeNumbers(part.chunk().cut_off_counts(), found.cut_off_counts);
  };
  CUTD_ASSIGN_OR_RETURN(const auto summary, CallStructureService<v1::FindBlocksResponse>(
                                                graph, "FindBlocks", request, call, take));
  CUTD_RETURN_IF_ERROR(CheckColumns(found.cut_vertices.size(), found.cut_off_counts));
  found.blocks = {std::move(blocks).Finish(), ToStats(summary.stats())};
  return found;
}

absl::StatusOr<VertexCut> GlobalVertexCut(const Graph& graph, const CallOptions& call) {
  const auto request = RequestFor<v1::ComputeVertexCutRequest>(graph, call);
  VertexCut cut;
  const auto take = [&](v1::ComputeVertexCutResponse& part) {
    TakeVertices(*part.mutable_chunk()->mutable_cut_vertices(), cut.vertices);
    TakeVertices(*part.mutable_chunk()->mutable_source_side(), cut.source_side);
  };
  CUTD_ASSIGN_OR_RETURN(const auto summary, CallStructureService<v1::ComputeVertexCutResponse>(
                                                graph, "ComputeVertexCut", request, call, take));
  cut.stats = ToStats(summary.stats());
  return cut;
}

absl::StatusOr<Separators> MinimumSeparators(const Graph& graph, int64_t limit,
                                             const CallOptions& call) {
  auto request = RequestFor<v1::FindSeparatorsRequest>(graph, call);
  request.set_limit(limit);
  GroupCollector sets;
  const auto take = [&](auto& part) { sets.Take(*part.mutable_separators()); };
  CUTD_ASSIGN_OR_RETURN(const auto summary, CallStructureService<v1::FindSeparatorsResponse>(
                                                graph, "FindSeparators", request, call, take));
  return Separators{static_cast<uint64_t>(summary.value()), std::move(sets).Finish(),
                    summary.limit_reached(), ToStats(summary.stats())};
}

absl::StatusOr<Clustering> VertexConnectedComponents(const Graph& graph, int64_t k,
                                                     const CallOptions& call) {
  if (k < 1) return InvalidArgument("k must be at least 1, not {}", k);
  CUTD_ASSIGN_OR_RETURN(CohesiveColumns columns, CallCohesiveBlocks(graph, k, call));
  return std::move(columns.blocks);
}

absl::StatusOr<CohesiveBlocks> CohesionHierarchy(const Graph& graph, const CallOptions& call) {
  CUTD_ASSIGN_OR_RETURN(CohesiveColumns columns, CallCohesiveBlocks(graph, 0, call));
  Clusters& sets = columns.blocks.clusters;
  CUTD_RETURN_IF_ERROR(CheckColumns(sets.size(), columns.cohesions, columns.parents));
  CohesiveBlocks all{.stats = std::move(columns.blocks.stats)};
  for (size_t i = 0; i < sets.size(); ++i) {
    all.blocks.push_back({std::move(sets[i]), columns.cohesions[i]});
    if (columns.parents[i] >= 0) all.blocks.back().parent = columns.parents[i];
  }
  return all;
}

}  // namespace cutd::client
