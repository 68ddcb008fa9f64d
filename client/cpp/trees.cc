#include "client/cpp/trees.h"

#include <algorithm>

#include "client/cpp/wire/convert.h"
#include "client/cpp/wire/rpc.h"
#include "cutd/v1/tree.pb.h"

namespace cutd::client {
namespace {

template <class Request>
absl::StatusOr<Request> TreeRequestFor(const Graph& graph, const TreeChoice& tree,
                                       const CallOptions& call) {
  auto request = RequestFor<Request>(graph, call);
  CUTD_RETURN_IF_ERROR(CheckUtf8(tree.algorithm));
  request.mutable_tree()->set_algorithm(tree.algorithm);
  CUTD_RETURN_IF_ERROR(PutVertices(tree.terminals, *request.mutable_tree()->mutable_terminals()));
  return request;
}

absl::Status PutVertexPairs(std::span<const std::string> sources,
                            std::span<const std::string> sinks, v1::VertexPairs& pairs) {
  CUTD_RETURN_IF_ERROR(PutVertices(sources, *pairs.mutable_sources()));
  return PutVertices(sinks, *pairs.mutable_sinks());
}

void TakeTreeSummary(const v1::CutTreeSummary& summary, CutTree& tree) {
  tree.vertex_count = summary.vertex_count();
  if (summary.has_minimum_cut()) tree.minimum_cut = ToDecimal(summary.minimum_cut());
  tree.stats = ToStats(summary.stats());
  tree.verified = summary.verified();
  tree.reused = summary.reused();
  tree.repaired = summary.repaired();
}

void TakeLevels(const v1::ConnectivityDistribution& columns,
                std::vector<ConnectivityLevel>& levels) {
  std::vector<Decimal> values;
  TakeAmounts(columns.values(), values);
  const int count = std::min(
      {static_cast<int>(values.size()), columns.pair_counts_size(), columns.edge_counts_size()});
  for (int i = 0; i < count; ++i) {
    levels.push_back({values[i], static_cast<uint64_t>(columns.pair_counts(i)),
                      static_cast<uint64_t>(columns.edge_counts(i))});
  }
}

absl::StatusOr<Connectivity> CallConnectivity(const Graph& graph,
                                              v1::ComputeConnectivityRequest& request,
                                              const CallOptions& call) {
  request.set_omit_doubles(true);
  Connectivity answer;
  CUTD_RETURN_IF_ERROR(CallStreaming<v1::ComputeConnectivityResponse>(
      graph.client(), "CutTreeService/ComputeConnectivity", request, call, [&](auto& response) {
        if (response.has_summary()) answer.stats = ToStats(response.summary().stats());
        TakeVertices(*response.mutable_chunk()->mutable_columns(), answer.columns);
        TakeAmounts(response.chunk().values(), answer.values);
      }));
  return answer;
}

class TreeCutCollector {
 public:
  void Take(v1::ComputeTreeCutsResponse& response) {
    if (response.has_summary()) stats_ = ToStats(response.summary().stats());
    v1::TreeCutsChunk& chunk = *response.mutable_chunk();
    tree_edges_.Take(*chunk.mutable_tree_edges());
    side_sizes_.MergeFrom(chunk.side_sizes());
    TakeVertices(*chunk.mutable_sides(), sides_);
    edge_counts_.MergeFrom(chunk.cut_edge_counts());
    cut_edges_.Take(*chunk.mutable_cut_edges());
  }

  TreeCuts Finish() && {
    TreeCuts answer{.stats = std::move(stats_)};
    std::vector<Edge> tree_edges = std::move(tree_edges_).Finish();
    std::vector<Edge> cut_edges = std::move(cut_edges_).Finish();
    std::span<std::string> sides_left = sides_;
    std::span<Edge> edges_left = cut_edges;
    side_sizes_.Resize(tree_edges.size(), 0);
    edge_counts_.Resize(tree_edges.size(), 0);
    for (int i = 0; i < side_sizes_.size(); ++i) {
      answer.cuts.push_back({std::move(tree_edges[i]), side_sizes_[i],
                             TakeFirst(side_sizes_[i], sides_left),
                             TakeFirst(edge_counts_[i], edges_left)});
    }
    return answer;
  }

 private:
  SolveStats stats_;
  EdgeCollector tree_edges_;
  google::protobuf::RepeatedField<uint32_t> side_sizes_;
  std::vector<std::string> sides_;
  google::protobuf::RepeatedField<uint32_t> edge_counts_;
  EdgeCollector cut_edges_;
};

// select(request) says which cuts.
template <class Select>
absl::StatusOr<TreeCuts> CallTreeCuts(const Graph& graph, const TreeCutOptions& options,
                                      const CallOptions& call, Select select) {
  CUTD_ASSIGN_OR_RETURN(auto request,
                        TreeRequestFor<v1::ComputeTreeCutsRequest>(graph, options.tree, call));
  request.set_include_sides(options.sides);
  request.set_include_cut_edges(options.cut_edges);
  request.set_min_side_size(options.min_side_size);
  CUTD_RETURN_IF_ERROR(select(request));
  TreeCutCollector collector;
  CUTD_RETURN_IF_ERROR(CallStreaming<v1::ComputeTreeCutsResponse>(
      graph.client(), "CutTreeService/ComputeTreeCuts", request, call,
      [&](auto& response) { collector.Take(response); }));
  return std::move(collector).Finish();
}

}  // namespace

absl::StatusOr<CutTree> ComputeCutTree(const Graph& graph, const TreeOptions& options,
                                       const CallOptions& call) {
  CUTD_ASSIGN_OR_RETURN(auto request,
                        TreeRequestFor<v1::ComputeCutTreeRequest>(graph, options.tree, call));
  request.set_include_edges(options.edges);
  request.set_include_distribution(options.distribution);
  request.set_verify(options.verify);
  if (options.file.write) {
    CUTD_RETURN_IF_ERROR(CheckUtf8(options.file.format));
    request.mutable_file()->set_format(options.file.format);
    request.mutable_file()->set_max_drawn_nodes(options.file.max_drawn_nodes);
  }
  CutTree tree;
  EdgeCollector edges;
  CUTD_RETURN_IF_ERROR(CallStreaming<v1::ComputeCutTreeResponse>(
      graph.client(), "CutTreeService/ComputeCutTree", request, call, [&](auto& response) {
        if (response.has_summary()) TakeTreeSummary(response.summary(), tree);
        v1::CutTreeChunk& chunk = *response.mutable_chunk();
        edges.Take(*chunk.mutable_edges());
        TakeLevels(chunk.distribution(), tree.distribution);
        if (options.file.write && !chunk.file_data().empty()) options.file.write(chunk.file_data());
      }));
  tree.edges = std::move(edges).Finish();
  return tree;
}

absl::StatusOr<bool> StartCutTree(const Graph& graph, const CallOptions& call) {
  CUTD_ASSIGN_OR_RETURN(
      const auto response,
      CallUnary<v1::StartCutTreeResponse>(graph.client(), "CutTreeService/StartCutTree",
                                          RequestFor<v1::StartCutTreeRequest>(graph, call), call));
  return response.done();
}

absl::StatusOr<Connectivity> ConnectivityMatrix(const Graph& graph,
                                                std::span<const std::string> rows,
                                                std::span<const std::string> columns,
                                                const TreeChoice& tree, const CallOptions& call) {
  constexpr uint64_t kMostValues = uint64_t{1} << 27;
  const uint64_t all = tree.terminals.empty() ? graph.info().vertex_count : tree.terminals.size();
  const uint64_t width = columns.empty() ? all : columns.size();
  if (rows.size() * width > kMostValues) {
    return ResourceExhausted("a matrix of {} by {} has more than {} values; ask for fewer rows",
                             rows.size(), width, kMostValues);
  }
  CUTD_ASSIGN_OR_RETURN(auto request,
                        TreeRequestFor<v1::ComputeConnectivityRequest>(graph, tree, call));
  CUTD_RETURN_IF_ERROR(PutVertices(rows, *request.mutable_matrix()->mutable_rows()));
  CUTD_RETURN_IF_ERROR(PutVertices(columns, *request.mutable_matrix()->mutable_columns()));
  CUTD_ASSIGN_OR_RETURN(Connectivity answer, CallConnectivity(graph, request, call));
  if (!columns.empty()) answer.columns.assign(columns.begin(), columns.end());
  return answer;
}

absl::StatusOr<Connectivity> ConnectivityOfPairs(const Graph& graph,
                                                 std::span<const std::string> sources,
                                                 std::span<const std::string> sinks,
                                                 const TreeChoice& tree, const CallOptions& call) {
  CUTD_ASSIGN_OR_RETURN(auto request,
                        TreeRequestFor<v1::ComputeConnectivityRequest>(graph, tree, call));
  CUTD_RETURN_IF_ERROR(PutVertexPairs(sources, sinks, *request.mutable_pairs()));
  return CallConnectivity(graph, request, call);
}

absl::StatusOr<TreeCuts> WeakestCuts(const Graph& graph, int64_t count,
                                     const TreeCutOptions& options, const CallOptions& call) {
  return CallTreeCuts(graph, options, call, [&](v1::ComputeTreeCutsRequest& request) {
    request.set_weakest_count(count);
    return absl::OkStatus();
  });
}

absl::StatusOr<TreeCuts> Bottlenecks(const Graph& graph, int64_t count,
                                     const TreeCutOptions& options, const CallOptions& call) {
  return CallTreeCuts(graph, options, call, [&](v1::ComputeTreeCutsRequest& request) {
    request.set_bottleneck_count(count);
    return absl::OkStatus();
  });
}

absl::StatusOr<TreeCuts> TreeCutsBetween(const Graph& graph, std::span<const std::string> sources,
                                         std::span<const std::string> sinks,
                                         const TreeCutOptions& options, const CallOptions& call) {
  return CallTreeCuts(graph, options, call, [&](v1::ComputeTreeCutsRequest& request) {
    return PutVertexPairs(sources, sinks, *request.mutable_pairs());
  });
}

}  // namespace cutd::client
