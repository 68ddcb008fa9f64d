#include "server/grpc/listener.h"

#include <google/protobuf/stubs/logging.h>
#include <grpc/grpc.h>
#include <grpc/support/log.h>
#include <grpcpp/resource_quota.h>
#include <grpcpp/server.h>
#include <grpcpp/server_builder.h>

#include <algorithm>
#include <thread>

#include "server/grpc/exchange.h"
#include "server/grpc/standard_services.h"
#include "server/net/acceptor.h"
#include "server/service/runtime/log.h"
#include "server/service/runtime/ticker.h"

namespace cutd::server {
namespace {

// Any client can make the libraries complain, as with a failed handshake or a malformed message.
void QuietenLibraries() {
  google::protobuf::SetLogHandler(nullptr);
  gpr_set_log_function([](gpr_log_func_args* entry) {
    if (entry->severity != GPR_LOG_SEVERITY_ERROR) return;  // Traces would show tokens.
    const bool fatal = std::string_view(entry->message).starts_with("assertion failed");
    Log(fatal ? LogLevel::kError : LogLevel::kDebug, "grpc", {{"message", entry->message}});
  });
}

void Configure(size_t memory_limit, grpc::ServerBuilder& builder) {
  builder.AddChannelArgument(GRPC_ARG_ENABLE_CHANNELZ, 0);
  builder.SetMaxReceiveMessageSize(static_cast<int>(LargestRequest(memory_limit)));
  // A message's size is checked only once all of it is buffered and inflated.
  builder.SetResourceQuota(grpc::ResourceQuota().Resize(TransportBytes(memory_limit)));
  builder.SetCompressionAlgorithmSupportStatus(GRPC_COMPRESS_DEFLATE, false);
  builder.SetCompressionAlgorithmSupportStatus(GRPC_COMPRESS_GZIP, false);
  builder.AddChannelArgument(GRPC_ARG_MAX_CONCURRENT_STREAMS, 256);
  // Finds clients whose machine is gone, and bears with any keepalive of theirs.
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIME_MS, 60'000);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, 60'000);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PING_STRIKES, 0);
}

using Entrance = grpc::experimental::ExternalConnectionAcceptor;

class GrpcListener : public Listener {
 public:
  GrpcListener(Backend& backend, const ListenOptions& options)
      : backend_(backend),
        hub_{{backend, GrpcRoutes(), options.tokens, options.health_only, options.observer},
             !options.tls.client_authority.empty()} {}

  ~GrpcListener() override {
    if (!hub_.pollers) return;
    acceptor_.reset();
    backend_.StopJobs();
    NudgeCalls();
    // Gives the statuses a moment to go out.
    server_->Shutdown(std::chrono::system_clock::now() + std::chrono::milliseconds(200));
    WaitUntil(Clock::time_point::max(), [&] { return hub_.Live().empty(); });
    ticker_.reset();
    hub_.pollers.reset();
  }

  absl::Status Listen(Address& address, const ListenOptions& options) {
    QuietenLibraries();
    // Never undone: after a large reply, gRPC's own shutdown waits for a poll of 10 s to run out.
    grpc_init();
    CUTD_ASSIGN_OR_RETURN(const auto credentials, MakeCredentials(options.tls));
    CUTD_ASSIGN_OR_RETURN(const int socket, address.Listen(options.socket_mode));
    grpc::ServerBuilder builder;
    Configure(options.health_only ? 0 : backend_.limits.memory, builder);
    entrance_ = builder.experimental().AddExternalConnectionAcceptor(
        grpc::ServerBuilder::experimental_type::ExternalConnectionType::FROM_FD, credentials);
    builder.RegisterAsyncGenericService(&hub_.calls);
    hub_.queue = builder.AddCompletionQueue();
    server_ = builder.BuildAndStart();
    if (!server_) return FailedPrecondition("cannot listen on {}", Quoted(address.text()));

    const int polling = std::max(2, backend_.scheduler.threads() / 4);
    hub_.pollers.emplace(*hub_.queue, polling);
    for (int i = 0; i < polling; ++i) Exchange::Accept(hub_);
    ticker_.emplace(std::chrono::milliseconds(100), [this] {
      for (; hub_.missed_accepts > 0; --hub_.missed_accepts) Exchange::Accept(hub_);
      for (const auto& exchange : hub_.Live()) exchange->Tick();
    });
    acceptor_.emplace(socket, [this, socket](int connection) {
      Entrance::NewConnectionParameters arrival{.listener_fd = socket, .fd = connection};
      entrance_->HandleNewConnection(&arrival);
    });
    return absl::OkStatus();
  }

  void Drain(Clock::duration longest) override {
    backend_.draining = true;
    NudgeCalls();
    WaitUntil(Clock::now() + longest, [&] {
      return backend_.jobs.size() == 0 && std::ranges::none_of(hub_.Live(), &Exchange::busy);
    });
  }

 private:
  template <class Done>
  static void WaitUntil(Clock::time_point deadline, Done&& done) {
    while (!done() && Clock::now() < deadline) {
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
  }

  void NudgeCalls() {
    for (const auto& exchange : hub_.Live()) exchange->Nudge();
  }

  Backend& backend_;
  Hub hub_;
  std::unique_ptr<grpc::Server> server_;
  std::unique_ptr<Entrance> entrance_;
  std::optional<Ticker> ticker_;
  std::optional<Acceptor> acceptor_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Listener>> Listener::Start(Address& address, Backend& backend,
                                                          const ListenOptions& options) {
  auto listener = std::make_unique<GrpcListener>(backend, options);
  CUTD_RETURN_IF_ERROR(listener->Listen(address, options));
  return listener;
}

size_t TransportBytes(size_t memory_limit) { return std::max(memory_limit / 8, size_t{16} << 20); }

size_t LargestRequest(size_t memory_limit) {
  return std::min(TransportBytes(memory_limit) / 4, size_t{256} << 20);
}

}  // namespace cutd::server
