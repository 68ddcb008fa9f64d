// Calls through generated stubs with gRPC's default limits, as any stock client makes them.
//
//   const auto flows = v1::FlowService::NewStub(Connect(daemon));
//   Ask(*flows, &v1::FlowService::Stub::ComputeFlowValue, request) -> StatusOr<Response>
//   Ask(*flows, &v1::FlowService::Stub::ComputeFlow, request) -> StatusOr<vector<Response>>
#pragma once

#include <absl/status/statusor.h>
#include <grpcpp/channel.h>

#include "core/graph/graph.h"
#include "cutd/v1/graph.grpc.pb.h"
#include "tests/support/daemon/daemon.h"

namespace cutd::test {

using ChannelHandle = std::shared_ptr<grpc::Channel>;

// A connection of its own.
ChannelHandle Connect(const std::string& address);
ChannelHandle Connect(const Daemon& daemon);

inline absl::Status FromGrpc(const grpc::Status& status) {
  return {static_cast<absl::StatusCode>(status.error_code()), status.error_message()};
}

template <class Stub, class Request, class Response>
absl::StatusOr<Response> Ask(
    Stub& stub, grpc::Status (Stub::*method)(grpc::ClientContext*, const Request&, Response*),
    const std::type_identity_t<Request>& request, grpc::ClientContext&& context = {}) {
  Response response;
  const grpc::Status status = (stub.*method)(&context, request, &response);
  if (!status.ok()) return FromGrpc(status);
  return response;
}

template <class Stub, class Request, class Response>
absl::StatusOr<std::vector<Response>> Ask(Stub& stub,
                                          std::unique_ptr<grpc::ClientReader<Response>> (
                                              Stub::*method)(grpc::ClientContext*, const Request&),
                                          const std::type_identity_t<Request>& request,
                                          grpc::ClientContext&& context = {}) {
  const auto reader = (stub.*method)(&context, request);
  std::vector<Response> responses;
  for (Response response; reader->Read(&response);) responses.push_back(std::move(response));
  if (const grpc::Status status = reader->Finish(); !status.ok()) return FromGrpc(status);
  return responses;
}

// A stream's summary, and its chunks merged into one.
template <class Response>
auto Merged(const std::vector<Response>& responses) {
  struct {
    std::remove_cvref_t<decltype(responses[0].summary())> summary;
    std::remove_cvref_t<decltype(responses[0].chunk())> chunk;
  } whole;
  for (const Response& response : responses) {
    whole.summary.MergeFrom(response.summary());
    whole.chunk.MergeFrom(response.chunk());
  }
  return whole;
}

// A message in protobuf's text format, as in `v1::GetGraphRequest r = Proto("name: 'g'")`.
class Proto {
 public:
  explicit Proto(std::string text) : text_(std::move(text)) {}

  template <std::derived_from<google::protobuf::Message> Message>
  operator Message() const {  // NOLINT(google-explicit-constructor)
    Message message;
    ParseInto(message);
    return message;
  }
  void ParseInto(google::protobuf::Message& message) const;

 private:
  std::string text_;
};

absl::StatusOr<v1::Graph> Load(const ChannelHandle& channel,
                               const std::vector<v1::LoadGraphRequest>& messages,
                               grpc::ClientContext&& context = {});
// Uploads a file's bytes.
absl::StatusOr<v1::Graph> LoadText(const ChannelHandle& channel, const std::string& name,
                                   const std::string& text, const v1::ReadOptions& options = {});
// Sends packed edges, so vertices keep their indices and are named by them.
absl::StatusOr<v1::Graph> LoadPacked(const ChannelHandle& channel, const std::string& name,
                                     const Graph& graph);

// These give amounts in units of 10^exponent, or kInfinite. Edges must be given by index.
std::vector<Amount> AmountsOf(const v1::Amounts& amounts, int exponent = 0);
std::vector<Edge> EdgesOf(const v1::EdgeList& edges, int exponent = 0);

}  // namespace cutd::test
