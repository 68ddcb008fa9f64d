#include "client/cpp/graphs.h"

#include "client/cpp/wire/advice.h"
#include "client/cpp/wire/convert.h"
#include "client/cpp/wire/graph_info.h"
#include "client/cpp/wire/rpc.h"

namespace cutd::client {

GraphInfo ToInfo(const v1::Graph& graph, const CallOptions& call) {
  return {.name = graph.name(),
          .uid = graph.uid(),
          .vertex_count = static_cast<uint64_t>(graph.vertex_count()),
          .edge_count = static_cast<uint64_t>(graph.edge_count()),
          .directed = graph.directed(),
          .total_capacity = ToDecimal(graph.total_capacity()),
          .rounding_bound = ToDecimal(graph.rounding_bound()),
          .notices = AdviceFor(graph.notices(), call),
          .sources = {graph.sources().names().begin(), graph.sources().names().end()},
          .sinks = {graph.sinks().names().begin(), graph.sinks().names().end()},
          .format = graph.format(),
          .memory_bytes = static_cast<uint64_t>(graph.memory_bytes()),
          .has_costs = graph.has_costs(),
          .has_cut_tree = graph.has_cut_tree(),
          .temporary = graph.temporary(),
          .stored = graph.stored()};
}

struct Graph::Handle {
  ~Handle() {
    // If this fails, the server lets the graph expire.
    if (owned) DropGraph(client, info.name, {.timeout_seconds = 2}).IgnoreError();
  }

  Client client;
  GraphInfo info;
  bool owned;
};

Graph::Graph(Client client, GraphInfo info, bool owned)
    : handle_(new Handle{std::move(client), std::move(info), owned}) {}

const Client& Graph::client() const { return handle_->client; }
const GraphInfo& Graph::info() const { return handle_->info; }

absl::StatusOr<Graph> GetGraph(const Client& client, const std::string& name,
                               const CallOptions& call) {
  CUTD_RETURN_IF_ERROR(CheckUtf8(name));
  v1::GetGraphRequest request;
  request.set_name(name);
  CUTD_ASSIGN_OR_RETURN(const auto graph,
                        CallUnary<v1::Graph>(client, "GraphService/GetGraph", request, call));
  return Graph(client, ToInfo(graph, call), false);
}

absl::StatusOr<std::vector<GraphInfo>> ListGraphs(const Client& client, const CallOptions& call) {
  std::vector<GraphInfo> graphs;
  v1::ListGraphsRequest request;
  do {
    CUTD_ASSIGN_OR_RETURN(const auto page, CallUnary<v1::ListGraphsResponse>(
                                               client, "GraphService/ListGraphs", request, call));
    for (const v1::Graph& graph : page.graphs()) graphs.push_back(ToInfo(graph, call));
    request.set_page_token(page.next_page_token());
  } while (!request.page_token().empty());
  return graphs;
}

absl::Status DropGraph(const Client& client, const std::string& name, const CallOptions& call) {
  CUTD_RETURN_IF_ERROR(CheckUtf8(name));
  v1::DropGraphRequest request;
  request.set_name(name);
  return CallUnary<google::protobuf::Empty>(client, "GraphService/DropGraph", request, call)
      .status();
}

absl::StatusOr<std::vector<std::string>> ListVertices(const Graph& graph, const CallOptions& call) {
  std::vector<std::string> names;
  CUTD_RETURN_IF_ERROR(CallStreaming<v1::ListVerticesResponse>(
      graph.client(), "GraphService/ListVertices", RequestFor<v1::ListVerticesRequest>(graph, call),
      call, [&](v1::ListVerticesResponse& chunk) {
        for (std::string& name : *chunk.mutable_names()) names.push_back(std::move(name));
      }));
  return names;
}

absl::StatusOr<std::vector<int32_t>> FindVertices(const Graph& graph,
                                                  std::span<const std::string> names,
                                                  const CallOptions& call) {
  constexpr size_t kNamesPerCall = 1 << 16;
  std::vector<int32_t> indices;
  while (!names.empty()) {
    auto request = RequestFor<v1::FindVerticesRequest>(graph, call);
    for (const std::string& name : names.first(std::min(kNamesPerCall, names.size()))) {
      CUTD_RETURN_IF_ERROR(CheckUtf8(name));
      request.add_names(name);
    }
    CUTD_ASSIGN_OR_RETURN(const auto found,
                          CallUnary<v1::FindVerticesResponse>(
                              graph.client(), "GraphService/FindVertices", request, call));
    indices.insert(indices.end(), found.indices().begin(), found.indices().end());
    names = names.subspan(request.names_size());
  }
  return indices;
}

absl::StatusOr<std::vector<FileFormat>> ListFormats(const Client& client, const CallOptions& call) {
  CUTD_ASSIGN_OR_RETURN(const auto response,
                        CallUnary<v1::ListFormatsResponse>(client, "GraphService/ListFormats",
                                                           v1::ListFormatsRequest(), call));
  std::vector<FileFormat> formats;
  for (const v1::FileFormat& format : response.formats()) {
    formats.push_back({format.name(),
                       format.description(),
                       {format.extensions().begin(), format.extensions().end()},
                       format.writable()});
  }
  return formats;
}

absl::StatusOr<std::vector<std::string>> ExportGraph(
    const Graph& graph, const std::string& format,
    const std::function<void(std::string_view)>& write, const CallOptions& call) {
  CUTD_RETURN_IF_ERROR(CheckUtf8(format));
  auto request = RequestFor<v1::ExportGraphRequest>(graph, call);
  request.set_format(format);
  std::vector<std::string> notices;
  CUTD_RETURN_IF_ERROR(CallStreaming<v1::ExportGraphResponse>(
      graph.client(), "GraphService/ExportGraph", request, call,
      [&](const v1::ExportGraphResponse& chunk) {
        write(chunk.data());
        notices.insert(notices.end(), chunk.notices().begin(), chunk.notices().end());
      }));
  return notices;
}

}  // namespace cutd::client
