#include "client/cpp/wire/rpc.h"

#include <grpcpp/channel.h>
#include <grpcpp/generic/generic_stub.h>
#include <grpcpp/impl/codegen/proto_utils.h>

#include <chrono>

#include "client/cpp/wire/advice.h"
#include "client/cpp/wire/connection.h"

namespace cutd::client {
namespace {

using google::protobuf::Message;
using WallClock = std::chrono::system_clock;

// Turns gRPC's account of a failed connection into one that names the server and the cause.
std::string ExplainUnavailable(std::string_view message, const std::string& address) {
  const auto says = [&](std::string_view words) { return message.find(words) != message.npos; };
  const std::string_view cause = message.substr(message.rfind(':') + 1);
  if (says("DNS resolution failed")) {
    return fmt::format("cannot reach cutd at {}: the host is unknown", address);
  }
  if (says("failed to connect") && (says("andshake") || says("peer certificate"))) {
    return fmt::format("cannot reach cutd at {}: the TLS handshake failed:{}", address, cause);
  }
  if (says("failed to connect") && (says("Socket closed") || says("reset by peer"))) {
    return fmt::format("cutd at {} hung up: does it want TLS, or a client certificate?", address);
  }
  if (says("failed to connect")) return fmt::format("cannot reach cutd at {}:{}", address, cause);
  return fmt::format("cutd at {} went away: {}", address, message);
}

}  // namespace

struct Rpc::State {
  // Waits for the one operation in flight, and returns whether it succeeded.
  bool Wait() {
    constexpr std::chrono::milliseconds kBetweenPolls(20);
    void* tag = nullptr;
    bool ok = false;
    do {
      if (options.stopped()) context.TryCancel();
    } while (queue.AsyncNext(&tag, &ok, WallClock::now() + kBetweenPolls) ==
             grpc::CompletionQueue::TIMEOUT);
    return ok;
  }

  const Connection& connection;
  const CallOptions& options;
  grpc::CompletionQueue queue;
  grpc::ClientContext context;
  std::unique_ptr<grpc::ClientAsyncReaderWriter<Message, Message>> stream;
  bool finished = false;
};

Rpc::Rpc(const Client& client, std::string_view method, const CallOptions& options)
    : state_(new State{client.connection(), options}) {
  const Connection& connection = client.connection();
  grpc::ClientContext& context = state_->context;
  context.AddMetadata("cutd-client", connection.id);
  if (!connection.token.empty()) context.AddMetadata("authorization", "Bearer " + connection.token);
  if (options.timeout_seconds > 0) {
    constexpr double kLongestSeconds = 1e9;
    const std::chrono::duration<double> timeout(std::min(options.timeout_seconds, kLongestSeconds));
    context.set_deadline(WallClock::now() + duration_cast<WallClock::duration>(timeout));
  }
  // The headers leave with the first message, so the start has nothing to wait for.
  context.set_initial_metadata_corked(true);
  state_->stream = grpc::TemplatedGenericStub<Message, Message>(connection.channel)
                       .PrepareCall(&context, fmt::format("/cutd.v1.{}", method), &state_->queue);
  state_->stream->StartCall(this);
}

Rpc::~Rpc() {
  if (!state_->finished) state_->context.TryCancel();
}

bool Rpc::Write(const Message& request) {
  state_->stream->Write(request, this);
  return state_->Wait();
}

bool Rpc::WriteLast(const Message& request) {
  state_->stream->WriteLast(request, {}, this);
  return state_->Wait();
}

bool Rpc::Read(Message& response) {
  state_->stream->Read(&response, this);
  return state_->Wait();
}

absl::Status Rpc::Finish() {
  grpc::Status status;
  state_->stream->Finish(&status, this);
  state_->Wait();
  state_->finished = true;
  if (status.error_code() == grpc::UNAVAILABLE) {
    return absl::UnavailableError(
        ExplainUnavailable(status.error_message(), state_->connection.address));
  }
  if (status.error_code() == grpc::DEADLINE_EXCEEDED &&
      status.error_message() == "Deadline Exceeded") {
    return absl::DeadlineExceededError(
        fmt::format("no answer within {} s", state_->options.timeout_seconds));
  }
  if (status.error_code() == grpc::UNIMPLEMENTED && status.error_message().empty()) {
    return absl::UnimplementedError(
        fmt::format("the server at {} does not offer this call", state_->connection.address));
  }
  return {static_cast<absl::StatusCode>(status.error_code()),
          AdviceFor(status.error_message(), state_->options)};
}

}  // namespace cutd::client
