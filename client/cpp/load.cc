#include <filesystem>

#include "client/cpp/graphs.h"
#include "client/cpp/input_file.h"
#include "client/cpp/wire/convert.h"
#include "client/cpp/wire/graph_info.h"
#include "client/cpp/wire/rpc.h"

namespace cutd::client {
namespace {

using v1::ReadOptions;

absl::StatusOr<ReadOptions> ToReadOptions(const LoadOptions& options) {
  ReadOptions read;
  if (options.directed) {
    read.set_direction(*options.directed ? ReadOptions::DIRECTED : ReadOptions::UNDIRECTED);
  }
  if (options.duplicates == "sum" || options.duplicates == "max") {
    read.set_duplicates(options.duplicates == "sum" ? ReadOptions::SUM : ReadOptions::MAX);
  } else if (!options.duplicates.empty()) {
    return InvalidArgument("duplicates is sum or max, not {}", Quoted(options.duplicates));
  }
  if (options.vertex_names == "id" || options.vertex_names == "label") {
    read.set_naming(options.vertex_names == "id" ? ReadOptions::ID : ReadOptions::LABEL);
  } else if (!options.vertex_names.empty()) {
    return InvalidArgument("vertex_names is id or label, not {}", Quoted(options.vertex_names));
  }
  for (const auto& [text, field] : {std::pair(&options.format, read.mutable_format()),
                                    {&options.weight, read.mutable_weight()},
                                    {&options.cost, read.mutable_cost()},
                                    {&options.default_capacity, read.mutable_default_capacity()},
                                    {&options.member, read.mutable_member()},
                                    {&options.encoding, read.mutable_encoding()},
                                    {&options.separator, read.mutable_separator()},
                                    {&options.decimal_mark, read.mutable_decimal_mark()},
                                    {&options.source_column, read.mutable_source_column()},
                                    {&options.target_column, read.mutable_target_column()}}) {
    CUTD_RETURN_IF_ERROR(CheckUtf8(*text));
    *field = *text;
  }
  if (options.header) read.set_header(*options.header);
  read.set_skip_lines(options.skip_lines);
  read.set_bipartite(options.bipartite);
  read.set_ignore_counts(options.ignore_counts);
  return read;
}

absl::StatusOr<v1::LoadGraphRequest> FirstMessage(const LoadOptions& options) {
  CUTD_RETURN_IF_ERROR(CheckUtf8(options.name));
  v1::LoadGraphRequest request;
  v1::LoadHeader& header = *request.mutable_header();
  header.set_name(options.name);
  header.set_keep_existing(options.keep_existing);
  CUTD_ASSIGN_OR_RETURN(*header.mutable_options(), ToReadOptions(options));
  return request;
}

// Sends `request`, then each one that refill(request) makes, until it returns false. If it fails,
// the call is cancelled and nothing is loaded.
template <class Refill>
absl::StatusOr<Graph> Upload(const Client& client, v1::LoadGraphRequest request,
                             const CallOptions& call, Refill refill) {
  Rpc rpc(client, "GraphService/LoadGraph", call);
  v1::Graph graph;
  while (rpc.Write(request)) {
    request.clear_header();
    CUTD_ASSIGN_OR_RETURN(const bool more, refill(request));
    if (more) continue;
    if (rpc.WriteLast(v1::LoadGraphRequest())) rpc.Read(graph);
    break;
  }
  CUTD_RETURN_IF_ERROR(rpc.Finish());
  return Graph(client, ToInfo(graph, call), graph.temporary());
}

// Removes and returns up to `count` values from the front.
template <class T>
std::span<T> TakeFront(std::span<T>& values, size_t count) {
  const std::span<T> front = values.first(std::min(count, values.size()));
  values = values.subspan(front.size());
  return front;
}

absl::StatusOr<bool> PackSome(EdgeColumns& rest, v1::LoadGraphRequest& request) {
  constexpr size_t kPerMessage = 1 << 14;
  const bool more = !rest.tails.empty() || !rest.names.empty() || !rest.supplies.empty();
  request.Clear();
  v1::PackedEdges& edges = *request.mutable_edges();
  for (const uint32_t tail : TakeFront(rest.tails, kPerMessage)) edges.add_tails(tail);
  for (const uint32_t head : TakeFront(rest.heads, kPerMessage)) edges.add_heads(head);
  CUTD_RETURN_IF_ERROR(
      PutAmounts(TakeFront(rest.capacities, kPerMessage), *edges.mutable_capacities()));
  CUTD_RETURN_IF_ERROR(PutAmounts(TakeFront(rest.costs, kPerMessage), *edges.mutable_costs()));
  CUTD_RETURN_IF_ERROR(
      PutAmounts(TakeFront(rest.supplies, kPerMessage), *request.mutable_supplies()));
  for (const std::string& name : TakeFront(rest.names, kPerMessage)) {
    CUTD_RETURN_IF_ERROR(CheckUtf8(name));
    request.add_vertex_names(name);
  }
  return more;
}

}  // namespace

absl::StatusOr<Graph> LoadFile(const Client& client, const std::string& path,
                               const LoadOptions& options, const CallOptions& call) {
  CUTD_ASSIGN_OR_RETURN(const auto file, InputFile::Open(path));
  CUTD_ASSIGN_OR_RETURN(auto first, FirstMessage(options));
  v1::UploadedFile& upload = *first.mutable_header()->mutable_file();
  const std::string name = path == "-" ? "standard input" : std::filesystem::path(path).filename();
  upload.set_name(IsUtf8(name) ? name : Quoted(name));
  upload.set_size_bytes(static_cast<int64_t>(file->size()));

  Progress progress = {.stage = "loading", .total = file->size()};
  return Upload(client, std::move(first), call,
                [&](v1::LoadGraphRequest& request) -> absl::StatusOr<bool> {
                  CUTD_RETURN_IF_ERROR(file->Read(kUploadBytes, *request.mutable_data(), call));
                  progress.done += request.data().size();
                  if (call.on_progress) call.on_progress(progress);
                  return !request.data().empty();
                });
}

absl::StatusOr<Graph> ImportFile(const Client& client, const std::string& path,
                                 const LoadOptions& options, const CallOptions& call) {
  CUTD_RETURN_IF_ERROR(CheckUtf8(path));
  CUTD_ASSIGN_OR_RETURN(auto request, FirstMessage(options));
  request.mutable_header()->set_import_path(path);
  CUTD_ASSIGN_OR_RETURN(const auto graph,
                        CallUnary<v1::Graph>(client, "GraphService/LoadGraph", request, call));
  return Graph(client, ToInfo(graph, call), graph.temporary());
}

absl::StatusOr<Graph> LoadEdges(const Client& client, const EdgeColumns& edges,
                                const LoadOptions& options, const CallOptions& call) {
  if (edges.heads.size() != edges.tails.size() ||
      (!edges.capacities.empty() && edges.capacities.size() != edges.tails.size())) {
    return InvalidArgument("there are {} tails, {} heads and {} capacities", edges.tails.size(),
                           edges.heads.size(), edges.capacities.size());
  }
  if (!edges.costs.empty() && edges.costs.size() != edges.tails.size()) {
    return InvalidArgument("there are {} costs for {} edges", edges.costs.size(),
                           edges.tails.size());
  }
  CUTD_ASSIGN_OR_RETURN(auto first, FirstMessage(options));
  v1::PackedGraph& packed = *first.mutable_header()->mutable_packed();
  packed.set_vertex_count(edges.vertex_count);
  packed.set_has_costs(!edges.costs.empty() || !edges.supplies.empty());
  EdgeColumns rest = edges;
  return Upload(client, std::move(first), call,
                [&](v1::LoadGraphRequest& request) { return PackSome(rest, request); });
}

}  // namespace cutd::client
