// A stock client of every service, and the requests that many tests share.
#pragma once

#include "cutd/v1/admin.grpc.pb.h"
#include "cutd/v1/flow.grpc.pb.h"
#include "cutd/v1/tree.grpc.pb.h"
#include "tests/support/daemon/calls.h"
#include "tests/support/eventually.h"
#include "tests/support/expect.h"

namespace cutd::test {

using Code = absl::StatusCode;
using GraphStub = v1::GraphService::Stub;
using FlowStub = v1::FlowService::Stub;
using TreeStub = v1::CutTreeService::Stub;
using AdminStub = v1::AdminService::Stub;

// One connection.
struct Stubs {
  explicit Stubs(ChannelHandle connection) : channel(std::move(connection)) {}
  explicit Stubs(const Daemon& daemon) : Stubs(Connect(daemon)) {}

  absl::StatusOr<v1::Graph> Get(const std::string& name);
  absl::Status Drop(const std::string& name);
  // Each message is in text format.
  absl::StatusOr<v1::EditGraphResponse> Edit(const std::vector<std::string>& messages);
  // By index.
  absl::StatusOr<v1::ComputeFlowValueResponse> Value(const std::string& graph, Vertex source,
                                                     Vertex sink,
                                                     const std::string& algorithm = "");
  // Its edges by index.
  absl::StatusOr<std::vector<v1::ComputeCutTreeResponse>> Tree(const std::string& graph,
                                                               grpc::ClientContext&& context = {});
  v1::ServerStatus Status();
  // Waits until no job is left.
  bool Settles();

  ChannelHandle channel;
  GraphStub graphs{channel};
  FlowStub flows{channel};
  TreeStub trees{channel};
  AdminStub admin{channel};
};

// Calls any method with any bytes, and returns the messages of its answer.
absl::StatusOr<std::vector<std::string>> AskRaw(const ChannelHandle& channel,
                                                const std::string& path,
                                                const std::vector<std::string>& messages,
                                                grpc::ClientContext&& context = {});
using RawStream = grpc::ClientReaderWriter<grpc::ByteBuffer, grpc::ByteBuffer>;
std::unique_ptr<RawStream> OpenRaw(const ChannelHandle& channel, const char* path,
                                   grpc::ClientContext& context);
grpc::ByteBuffer BufferOf(const std::string& bytes);
std::string BytesIn(const grpc::ByteBuffer& buffer);

// A square grid with capacities from 1 to 100.
Graph GridGraph(Vertex side, uint32_t seed = 1);
// The path 0, 1, ..., as an edge list.
std::string PathText(Vertex length);

// A batch on the graph "grid", which it loads, that would take minutes.
class EndlessCall {
 public:
  // Returns once the work runs.
  explicit EndlessCall(Stubs& stubs, std::chrono::milliseconds deadline = std::chrono::minutes(2));
  ~EndlessCall() { Cancel(); }

  void Cancel() { context_.TryCancel(); }
  const v1::Progress& first_progress() const { return first_.progress(); }
  // Waits for its end.
  absl::Status Finish();

 private:
  grpc::ClientContext context_;
  std::unique_ptr<grpc::ClientReader<v1::BatchComputeFlowValuesResponse>> reader_;
  v1::BatchComputeFlowValuesResponse first_;
};

int64_t EntriesIn(const std::string& folder);

// An environment variable that scales a test up, or else its quick default.
int Knob(const char* name, int quick);

}  // namespace cutd::test
