#include "client/cpp/lists.h"

#include "client/cpp/input_file.h"
#include "client/cpp/wire/convert.h"
#include "client/cpp/wire/rpc.h"
#include "cutd/v1/graph.pb.h"

namespace cutd::client {
namespace {

void TakeColumn(v1::VertexList& chunk, VertexColumn& column) {
  column.indices.insert(column.indices.end(), chunk.indices().begin(), chunk.indices().end());
  TakeVertices(chunk, column.names);
}

}  // namespace

absl::StatusOr<List> ReadList(const Graph& graph, const std::string& path,
                              const ListOptions& options, const CallOptions& call) {
  using Request = v1::ReadListRequest;
  CUTD_ASSIGN_OR_RETURN(const auto file, InputFile::Open(path));
  auto request = RequestFor<Request>(graph, call);
  request.mutable_options()->set_vertex_form(v1::VERTEX_FORM_BOTH);
  request.set_kind(static_cast<Request::Kind>(Request::VERTICES + static_cast<int>(options.kind)));
  request.set_ignore_unknown(options.ignore_unknown);
  request.set_file_name(IsUtf8(path) ? path : Quoted(path));
  Rpc rpc(graph.client(), "GraphService/ReadList", call);
  while (rpc.Write(request)) {
    request.Clear();
    CUTD_RETURN_IF_ERROR(file->Read(kUploadBytes, *request.mutable_data(), call));
    if (!request.data().empty()) continue;
    rpc.WriteLast(request);
    break;
  }
  List list;
  std::vector<uint32_t> sizes;
  for (v1::ReadListResponse chunk; rpc.Read(chunk);) {
    TakeColumn(*chunk.mutable_vertices(), list.vertices);
    TakeColumn(*chunk.mutable_partners(), list.partners);
    list.values.insert(list.values.end(), chunk.values().begin(), chunk.values().end());
    list.lines.insert(list.lines.end(), chunk.lines().begin(), chunk.lines().end());
    list.notices.insert(list.notices.end(), chunk.notices().begin(), chunk.notices().end());
    sizes.insert(sizes.end(), chunk.sizes().begin(), chunk.sizes().end());
  }
  CUTD_RETURN_IF_ERROR(rpc.Finish());
  if (!sizes.empty()) list.groups = SplitIntoGroups(std::exchange(list.vertices, {}).names, sizes);
  return list;
}

}  // namespace cutd::client
