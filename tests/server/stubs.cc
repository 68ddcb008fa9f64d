#include "tests/server/stubs.h"

#include <random>

#include "tests/support/graphs.h"

namespace cutd::test {

absl::StatusOr<v1::Graph> Stubs::Get(const std::string& name) {
  v1::GetGraphRequest request;
  request.set_name(name);
  return Ask(graphs, &GraphStub::GetGraph, request);
}

absl::StatusOr<v1::EditGraphResponse> Stubs::Edit(const std::vector<std::string>& messages) {
  grpc::ClientContext context;
  v1::EditGraphResponse response;
  const auto writer = graphs.EditGraph(&context, &response);
  for (const std::string& message : messages) writer->Write(Proto(message));
  writer->WritesDone();
  CUTD_RETURN_IF_ERROR(FromGrpc(writer->Finish()));
  return response;
}

absl::Status Stubs::Drop(const std::string& name) {
  v1::DropGraphRequest request;
  request.set_name(name);
  return Ask(graphs, &GraphStub::DropGraph, request).status();
}

absl::StatusOr<v1::ComputeFlowValueResponse> Stubs::Value(const std::string& graph, Vertex source,
                                                          Vertex sink,
                                                          const std::string& algorithm) {
  v1::ComputeFlowValueRequest request;
  request.set_graph(graph);
  request.set_algorithm(algorithm);
  request.mutable_problem()->mutable_sources()->add_indices(source);
  request.mutable_problem()->mutable_sinks()->add_indices(sink);
  return Ask(flows, &FlowStub::ComputeFlowValue, request);
}

absl::StatusOr<std::vector<v1::ComputeCutTreeResponse>> Stubs::Tree(const std::string& graph,
                                                                    grpc::ClientContext&& context) {
  v1::ComputeCutTreeRequest request;
  request.set_graph(graph);
  request.set_include_edges(true);
  request.mutable_options()->set_vertex_form(v1::VERTEX_FORM_INDICES);
  return Ask(trees, &TreeStub::ComputeCutTree, request, std::move(context));
}

v1::ServerStatus Stubs::Status() { return Ask(admin, &AdminStub::GetStatus, {}).value(); }

bool Stubs::Settles() {
  return Eventually([&] {
    const v1::ServerStatus status = Status();
    return status.jobs().empty() && status.busy_threads() == 0;
  });
}

std::unique_ptr<RawStream> OpenRaw(const ChannelHandle& channel, const char* path,
                                   grpc::ClientContext& context) {
  using namespace grpc::internal;  // NOLINT(google-build-using-namespace): as generated stubs do.
  return std::unique_ptr<RawStream>(
      ClientReaderWriterFactory<grpc::ByteBuffer, grpc::ByteBuffer>::Create(
          channel.get(), RpcMethod(path, RpcMethod::BIDI_STREAMING), &context));
}

grpc::ByteBuffer BufferOf(const std::string& bytes) {
  const grpc::Slice slice(bytes);
  return {&slice, 1};
}

std::string BytesIn(const grpc::ByteBuffer& buffer) {
  grpc::Slice slice;
  if (!buffer.DumpToSingleSlice(&slice).ok()) return "";
  return {slice.begin(), slice.end()};
}

absl::StatusOr<std::vector<std::string>> AskRaw(const ChannelHandle& channel,
                                                const std::string& path,
                                                const std::vector<std::string>& messages,
                                                grpc::ClientContext&& context) {
  const auto stream = OpenRaw(channel, path.c_str(), context);
  for (const std::string& message : messages) {
    if (!stream->Write(BufferOf(message))) break;
  }
  stream->WritesDone();
  std::vector<std::string> answer;
  for (grpc::ByteBuffer buffer; stream->Read(&buffer);) answer.push_back(BytesIn(buffer));
  CUTD_RETURN_IF_ERROR(FromGrpc(stream->Finish()));
  return answer;
}

Graph GridGraph(Vertex side, uint32_t seed) {
  std::mt19937 random(seed);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < side * side; ++v) {
    if (v % side > 0) edges.push_back({v - 1, v, 1 + random() % 100});
    if (v >= side) edges.push_back({v - side, v, 1 + random() % 100});
  }
  return Undirected(side * side, edges);
}

std::string PathText(Vertex length) {
  std::string text;
  for (Vertex v = 1; v < length; ++v) text += fmt::format("{} {}\n", v - 1, v);
  return text;
}

EndlessCall::EndlessCall(Stubs& stubs, std::chrono::milliseconds deadline) {
  constexpr Vertex kSide = 150;
  EXPECT_OK(LoadPacked(stubs.channel, "grid", GridGraph(kSide)));
  v1::BatchComputeFlowValuesRequest request = Proto("graph: 'grid' algorithm: 'dinitz-opt'");
  request.mutable_sources()->mutable_indices()->Resize(200'000, kSide + 1);
  request.mutable_sinks()->mutable_indices()->Resize(200'000, kSide * kSide - kSide - 2);
  context_.set_deadline(std::chrono::system_clock::now() + deadline);
  reader_ = stubs.flows.BatchComputeFlowValues(&context_, request);
  while (reader_->Read(&first_) && first_.progress().total() == 0) continue;
}

absl::Status EndlessCall::Finish() {
  for (v1::BatchComputeFlowValuesResponse response; reader_->Read(&response);) continue;
  return FromGrpc(reader_->Finish());
}

int64_t EntriesIn(const std::string& folder) {
  return std::distance(std::filesystem::directory_iterator(folder), {});
}

int Knob(const char* name, int quick) {
  const char* text = getenv(name);
  return text == nullptr ? quick : std::stoi(text);
}

}  // namespace cutd::test
