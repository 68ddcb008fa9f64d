#include "client/cpp/edits.h"

#include "client/cpp/input_file.h"
#include "client/cpp/wire/convert.h"
#include "client/cpp/wire/graph_info.h"
#include "client/cpp/wire/rpc.h"
#include "cutd/v1/tree.pb.h"

namespace cutd::client {
namespace {

NewGraph ToNewGraph(const Graph& from, const v1::Graph& made, const std::string& previous_uid,
                    const v1::SolveStats& stats, const CallOptions& call) {
  const bool owned = made.temporary() && made.name() != from.info().name;
  return {Graph(from.client(), ToInfo(made, call), owned), previous_uid, ToStats(stats)};
}

// To destroy it before Finish() cancels the edit.
class EditUpload {
 public:
  EditUpload(const Graph& graph, const EditOptions& options, const CallOptions& call)
      : message(RequestFor<v1::EditGraphRequest>(graph, call)),
        graph_(graph),
        call_(call),
        rpc_(graph.client(), "GraphService/EditGraph", call) {
    message.set_name(options.name);
    if (options.any_version) message.mutable_options()->clear_graph_uid();
  }

  // False once the server has stopped listening.
  bool Send() {
    listening_ = listening_ && rpc_.Write(message);
    message.Clear();
    return listening_;
  }

  // put(some items, rows) fills in one message.
  template <class Item, class Put>
  absl::Status SendRows(const std::vector<Item>& items, Put put) {
    for (size_t i = 0; i < items.size() && listening_; Send()) {
      v1::EditRows& rows = *message.add_rows();
      const size_t begin = i;
      for (size_t bytes = 0; i < items.size() && bytes < kUploadBytes; ++i)
        bytes += BytesIn(items[i]);
      CUTD_RETURN_IF_ERROR(put(std::span(items).subspan(begin, i - begin), rows));
    }
    return absl::OkStatus();
  }

  absl::StatusOr<NewGraph> Finish() {
    if (listening_) rpc_.WriteLast(message);
    v1::EditGraphResponse response;
    const bool answered = rpc_.Read(response);
    CUTD_RETURN_IF_ERROR(rpc_.Finish());
    if (!answered) return Internal("the edit got no answer");
    return ToNewGraph(graph_, response.graph(), response.previous_uid(), response.stats(), call_);
  }

  v1::EditGraphRequest message;  // The next one.

 private:
  static size_t BytesIn(const std::string& name) { return name.size() + 16; }
  static size_t BytesIn(const Edge& edge) { return BytesIn(edge.tail) + BytesIn(edge.head); }
  static size_t BytesIn(const std::pair<std::string, std::string>& ends) {
    return BytesIn(ends.first) + BytesIn(ends.second);
  }

  const Graph& graph_;
  const CallOptions& call_;
  Rpc rpc_;
  bool listening_ = true;
};

absl::Status PutEnds(std::span<const std::pair<std::string, std::string>> edges,
                     v1::EdgeList& list) {
  for (const auto& [tail, head] : edges) {
    CUTD_RETURN_IF_ERROR(PutVertices({&tail, 1}, *list.mutable_tails()));
    CUTD_RETURN_IF_ERROR(PutVertices({&head, 1}, *list.mutable_heads()));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<NewGraph> EditGraph(const Graph& graph, const GraphEdit& edit,
                                   const EditOptions& options, const CallOptions& call) {
  CUTD_RETURN_IF_ERROR(CheckUtf8(options.name));
  EditUpload upload(graph, options, call);
  CUTD_RETURN_IF_ERROR(upload.SendRows(edit.remove_edges, [](auto edges, v1::EditRows& rows) {
    return PutEnds(edges, *rows.mutable_remove_edges());
  }));
  CUTD_RETURN_IF_ERROR(upload.SendRows(edit.remove_vertices, [](auto names, v1::EditRows& rows) {
    return PutVertices(names, *rows.mutable_remove_vertices());
  }));
  CUTD_RETURN_IF_ERROR(upload.SendRows(edit.add_vertices, [](auto names, v1::EditRows& rows) {
    return PutVertices(names, *rows.mutable_add_vertices());
  }));
  CUTD_RETURN_IF_ERROR(upload.SendRows(edit.set_edges, [](auto edges, v1::EditRows& rows) {
    return PutEdges(edges, *rows.mutable_set_edges());
  }));
  return upload.Finish();
}

absl::StatusOr<NewGraph> EditGraphFromFile(const Graph& graph, const std::string& path,
                                           const EditOptions& options, const CallOptions& call) {
  CUTD_RETURN_IF_ERROR(CheckUtf8(options.name));
  CUTD_ASSIGN_OR_RETURN(const auto file, InputFile::Open(path));
  EditUpload upload(graph, options, call);
  upload.message.set_file_name(IsUtf8(path) ? path : Quoted(path));
  do {
    CUTD_RETURN_IF_ERROR(file->Read(kUploadBytes, *upload.message.mutable_data(), call));
  } while (!upload.message.data().empty() && upload.Send());
  return upload.Finish();
}

absl::StatusOr<NewGraph> DeriveGraph(const Graph& graph, const DeriveOptions& options,
                                     const CallOptions& call) {
  CUTD_RETURN_IF_ERROR(CheckUtf8(options.name));
  auto request = RequestFor<v1::DeriveGraphRequest>(graph, call);
  request.set_name(options.name);
  if (options.within) CUTD_RETURN_IF_ERROR(PutVertices(*options.within, *request.mutable_within()));
  PutAmount(options.min_capacity, *request.mutable_min_capacity());
  request.set_core(options.core);
  request.set_largest_component(options.largest_component);
  request.set_undirected(options.undirected);
  request.set_unweighted(options.unweighted);
  CUTD_ASSIGN_OR_RETURN(const auto response,
                        CallUnary<v1::DeriveGraphResponse>(
                            graph.client(), "GraphService/DeriveGraph", request, call));
  return ToNewGraph(graph, response.graph(), graph.info().uid, response.stats(), call);
}

absl::StatusOr<GraphEdges> ListEdges(const Graph& graph, const CallOptions& call) {
  auto request = RequestFor<v1::ListEdgesRequest>(graph, call);
  request.mutable_options()->set_vertex_form(v1::VERTEX_FORM_INDICES);
  GraphEdges edges;
  const auto take = [](const v1::VertexList& list, std::vector<uint32_t>& column) {
    column.insert(column.end(), list.indices().begin(), list.indices().end());
  };
  CUTD_RETURN_IF_ERROR(CallStreaming<v1::ListEdgesResponse>(
      graph.client(), "GraphService/ListEdges", request, call, [&](const auto& chunk) {
        take(chunk.edges().tails(), edges.tails);
        take(chunk.edges().heads(), edges.heads);
        TakeAmounts(chunk.edges().amounts(), edges.capacities);
      }));
  CUTD_RETURN_IF_ERROR(CheckColumns(edges.tails.size(), edges.heads, edges.capacities));
  return edges;
}

absl::StatusOr<TreeChanges> ComputeTreeChanges(const Graph& graph, const CallOptions& call) {
  v1::TreeChangesSummary summary;
  EdgeCollector old_edges;
  EdgeCollector new_edges;
  CUTD_RETURN_IF_ERROR(CallStreaming<v1::ComputeTreeChangesResponse>(
      graph.client(), "CutTreeService/ComputeTreeChanges",
      RequestFor<v1::ComputeTreeChangesRequest>(graph, call), call, [&](auto& response) {
        summary.MergeFrom(response.summary());
        old_edges.Take(*response.mutable_chunk()->mutable_old_edges());
        new_edges.Take(*response.mutable_chunk()->mutable_new_edges());
      }));
  TreeChanges changes{.previous_uid = summary.previous_uid(),
                      .repaired = summary.tree().repaired(),
                      .old_edges = std::move(old_edges).Finish(),
                      .new_edges = std::move(new_edges).Finish(),
                      .stats = ToStats(summary.tree().stats())};
  if (summary.has_previous_minimum_cut()) {
    changes.previous_minimum_cut = ToDecimal(summary.previous_minimum_cut());
  }
  if (summary.tree().has_minimum_cut())
    changes.minimum_cut = ToDecimal(summary.tree().minimum_cut());
  return changes;
}

}  // namespace cutd::client
