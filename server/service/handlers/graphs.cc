#include <absl/strings/escaping.h>
#include <absl/strings/str_split.h>

#include "core/io/formats.h"
#include "core/io/write_graph.h"
#include "server/service/handlers/edits.h"
#include "server/service/handlers/load.h"
#include "server/service/handlers/tables.h"
#include "server/service/routes.h"
#include "server/service/runtime/log.h"

namespace cutd::server {

void DescribeGraph(const ServedGraph& served, v1::Graph& out) {
  const Graph& graph = served.graph();
  const LoadedGraph& loaded = served.loaded();
  out.set_name(served.identity().name);
  out.set_uid(served.identity().uid);
  out.set_vertex_count(graph.vertex_count());
  out.set_edge_count(graph.edge_count());
  out.set_directed(graph.directed());
  WriteAmount(graph.ToDecimal(graph.total_capacity()), *out.mutable_total_capacity());
  WriteAmount(loaded.rounding_bound, *out.mutable_rounding_bound());
  out.mutable_notices()->Add(loaded.notices.begin(), loaded.notices.end());
  FillVertices(loaded.sources, graph, v1::VERTEX_FORM_BOTH, *out.mutable_sources());
  FillVertices(loaded.sinks, graph, v1::VERTEX_FORM_BOTH, *out.mutable_sinks());
  out.set_format(loaded.format);
  out.set_memory_bytes(graph.bytes() + (loaded.costs ? loaded.costs->bytes() : 0));
  out.set_has_costs(loaded.costs.has_value());
  out.set_has_cut_tree(served.has_tree());
  out.set_temporary(served.temporary());
  out.set_stored(served.stored());
  out.mutable_create_time()->set_seconds(served.identity().create_micros / 1'000'000);
  out.mutable_create_time()->set_nanos(served.identity().create_micros % 1'000'000 * 1000);
}

namespace {

absl::Status ListFormats(Call& /*call*/, const v1::ListFormatsRequest& /*request*/,
                         v1::ListFormatsResponse& response) {
  for (const Format& format : Formats()) {
    v1::FileFormat& out = *response.add_formats();
    out.set_name(std::string(format.name));
    out.set_description(std::string(format.description));
    for (const absl::string_view extension :
         absl::StrSplit(std::string(format.extensions), ' ', absl::SkipEmpty())) {
      out.add_extensions(std::string(extension));
    }
    out.set_writable(format.write != nullptr);
  }
  return absl::OkStatus();
}

absl::Status LoadGraph(Call& call) {
  v1::LoadGraphRequest message;
  CUTD_RETURN_IF_ERROR(call.Read(message).status());
  if (!message.has_header()) return InvalidArgument("the first message of a load needs a header");
  const v1::LoadHeader header = message.header();
  Registry& registry = call.backend().registry;
  CUTD_RETURN_IF_ERROR(registry.CheckNewName(header.name(), header.keep_existing()));
  call.job().SetGraph(header.name());
  CUTD_ASSIGN_OR_RETURN(LoadedGraph loaded, ReceiveGraph(call, header, message));
  CUTD_ASSIGN_OR_RETURN(
      const GraphHandle graph,
      registry.Publish(header.name(), std::move(loaded), header.keep_existing(), call.context()));
  v1::Graph response;
  DescribeGraph(*graph, response);
  Log(LogLevel::kInfo, "graph_loaded",
      {{"graph", response.name()},
       {"vertices", response.vertex_count()},
       {"edges", response.edge_count()},
       {"client", call.job().caller().description}});
  call.channel().SendWithStatus(response);
  return absl::OkStatus();
}

absl::Status GetGraph(Call& call, const v1::GetGraphRequest& request, v1::Graph& response) {
  CUTD_ASSIGN_OR_RETURN(const GraphHandle graph, call.backend().registry.Pin(request.name()));
  DescribeGraph(*graph, response);
  return absl::OkStatus();
}

// A page token is the name of the last graph before the page.
absl::Status ListGraphs(Call& call, const v1::ListGraphsRequest& request,
                        v1::ListGraphsResponse& response) {
  if (request.page_size() < 0) return InvalidArgument("page_size is negative");
  const int page_size = request.page_size() == 0 ? 100 : std::min(request.page_size(), 1000);
  std::string after;
  if (!absl::WebSafeBase64Unescape(request.page_token(), &after)) {
    return InvalidArgument("{} is not a page token", Quoted(request.page_token()));
  }
  size_t bytes = 0;
  for (const GraphHandle& graph :
       call.backend().registry.List(after, page_size + 1, request.show_temporary())) {
    if (response.graphs_size() == page_size || bytes >= kChunkBytes) {
      response.set_next_page_token(absl::WebSafeBase64Escape(response.graphs().rbegin()->name()));
      break;
    }
    DescribeGraph(*graph, *response.add_graphs());
    bytes += response.graphs().rbegin()->ByteSizeLong();
  }
  return absl::OkStatus();
}

absl::Status DropGraph(Call& call, const v1::DropGraphRequest& request,
                       google::protobuf::Empty& /*response*/) {
  CUTD_RETURN_IF_ERROR(call.backend().registry.Drop(request.name(), request.uid()));
  Log(LogLevel::kInfo, "graph_dropped",
      {{"graph", request.name()}, {"client", call.job().caller().description}});
  return absl::OkStatus();
}

absl::Status ListVertices(Call& call, const v1::ListVerticesRequest& request,
                          Stream<v1::ListVerticesResponse>& out) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  const VertexNames& names = call.graph().names();
  for (Vertex v = 0; v < names.size();) {
    v1::ListVerticesResponse response;
    for (size_t bytes = 0; v < names.size() && bytes < kChunkBytes; ++v) {
      std::string& name = *response.add_names();
      names.AppendName(v, name);
      bytes += name.size() + kNameOverhead;
    }
    CUTD_RETURN_IF_ERROR(out.Write(response));
  }
  return absl::OkStatus();
}

absl::Status ListEdges(Call& call, const v1::ListEdgesRequest& request,
                       Stream<v1::ListEdgesResponse>& out) {
  constexpr size_t kEdgesAtOnce = 1 << 15;
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  CUTD_RETURN_IF_ERROR(call.Hold(kEdgesAtOnce * sizeof(Edge), "the answer"));
  const Graph& graph = call.graph();
  const Amount bound = graph.infinity();
  const AmountFormat format = FormatFor({&bound, 1}, graph.exponent());
  Array<Edge> edges;
  Vertex tail = 0;
  for (Arc a = 0; a < graph.arc_count(); edges.clear()) {
    for (; a < graph.arc_count() && edges.size() < kEdgesAtOnce; ++a) {
      while (a == graph.first_arc(tail + 1)) ++tail;
      if (graph.directed() ? graph.is_edge(a) : tail < graph.head(a)) {
        edges.push_back({tail, graph.head(a), graph.Reported(graph.capacity(a))});
      }
    }
    CUTD_RETURN_IF_ERROR(out.WriteChunks<Edge>(edges, [&](auto rest, auto& response) {
      return FillEdges(rest, format, graph, call.vertex_form(), *response.mutable_edges());
    }));
  }
  return absl::OkStatus();
}

absl::Status FindVertices(Call& call, const v1::FindVerticesRequest& request,
                          v1::FindVerticesResponse& response) {
  constexpr int kMostNames = 500'000;
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  if (request.names_size() > kMostNames) {
    return InvalidArgument("one call finds up to {} names, not {}", kMostNames,
                           request.names_size());
  }
  for (const std::string& name : request.names()) {
    response.add_indices(static_cast<int32_t>(call.graph().names().Find(name).value_or(kNoVertex)));
  }
  return absl::OkStatus();
}

class ExportSink : public ByteSink {
 public:
  explicit ExportSink(Stream<v1::ExportGraphResponse>& out) : out_(out) {}

  absl::Status Write(std::string_view bytes) override {
    response_.set_data(bytes.data(), bytes.size());
    return out_.Write(response_);
  }

 private:
  Stream<v1::ExportGraphResponse>& out_;
  v1::ExportGraphResponse response_;
};

absl::Status ExportGraph(Call& call, const v1::ExportGraphRequest& request,
                         Stream<v1::ExportGraphResponse>& out) {
  CUTD_ASSIGN_OR_RETURN(const GraphHandle graph, call.Pin(request));
  WriteOptions options{.sources = graph->loaded().sources, .sinks = graph->loaded().sinks};
  if (!request.format().empty()) options.format = request.format();
  ExportSink sink(out);
  CUTD_ASSIGN_OR_RETURN(const std::vector<std::string> notices,
                        call.Run({.threads = 1}, [&](const Context& context) {
                          return WriteGraph(graph->graph(), options, sink, context);
                        }));
  if (notices.empty()) return absl::OkStatus();
  v1::ExportGraphResponse last;
  last.mutable_notices()->Add(notices.begin(), notices.end());
  return out.Write(last);
}

}  // namespace

void AddGraphRoutes(Routes& routes) {
  routes.BeginService("cutd.v1.GraphService");
  routes.Add("ListFormats", ListFormats);
  routes.Add("LoadGraph", LoadGraph, Access::kWrite);
  routes.Add("GetGraph", GetGraph);
  routes.Add("ListGraphs", ListGraphs);
  routes.Add("DropGraph", DropGraph, Access::kWrite);
  routes.Add("ListVertices", ListVertices);
  routes.Add("FindVertices", FindVertices);
  routes.Add("ReadList", ReadListFile);
  routes.Add("ChooseColumns", ChooseTableColumns);
  routes.Add("ExportGraph", ExportGraph);
  routes.Add("EditGraph", EditGraph, Access::kWrite);
  routes.Add("DeriveGraph", DeriveGraph, Access::kWrite);
  routes.Add("ListEdges", ListEdges);
}

}  // namespace cutd::server
