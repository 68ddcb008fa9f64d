// cutd: puts the daemon together, and serves until it is told to stop.
#include <cmath>
#include <cstdio>

#include "core/base/parallel/standing_team.h"
#include "server/grpc/listener.h"
#include "server/grpc/probe.h"
#include "server/http/http_server.h"
#include "server/metrics.h"
#include "server/process.h"
#include "server/service/runtime/guard.h"
#include "server/service/runtime/thread_room.h"
#include "server/service/runtime/ticker.h"
#include "server/settings.h"

namespace cutd::server {
namespace {

Clock::duration ToDuration(double seconds) {
  return std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

absl::StatusOr<std::unique_ptr<Address>> ClaimAddress(const std::string& text,
                                                      const Settings& settings) {
  CUTD_ASSIGN_OR_RETURN(std::unique_ptr<Address> address, Address::Claim(text));
  const bool checks_callers =
      !settings.token_file.empty() || !settings.tls.client_authority.empty();
  if (address->local() || settings.allow_insecure ||
      (checks_callers && !settings.tls.certificate.empty())) {
    return address;
  }
  return FailedPrecondition(
      "other machines can reach {}: give --tls-cert and --tls-key with --token-file or "
      "--tls-client-ca, or else --allow-insecure",
      Quoted(text));
}

absl::StatusOr<Budget> PlanBudget(const Settings& settings) {
  // A queued call may wait for a tree build, which is a job too.
  const Budget wanted{settings.threads, 2 * settings.max_queue + 512, settings.memory_limit};
  return FitBudget(wanted, MeasureMachine());
}

void WarnOfCuts(const Settings& settings, const Budget& budget) {
  if (budget.threads >= settings.threads && budget.memory >= settings.memory_limit) return;
  Log(LogLevel::kWarning, "limited_by_system",
      {{"threads", budget.threads}, {"memory_limit", budget.memory}});
}

absl::StatusOr<std::unique_ptr<Backend>> OpenBackend(const Settings& settings,
                                                     const Budget& budget) {
  std::optional<ImportDir> imports;
  if (!settings.import_dir.empty()) {
    CUTD_ASSIGN_OR_RETURN(imports, ImportDir::Open(settings.import_dir));
  }
  std::unique_ptr<Store> store;
  if (!settings.data_dir.empty()) {
    CUTD_ASSIGN_OR_RETURN(store, Store::Open(settings.data_dir));
  }
  const Backend::Limits limits{.work = {.threads = budget.threads, .queue = settings.max_queue},
                               .seats = budget.seats,
                               .memory = budget.memory,
                               .request_bytes = LargestRequest(budget.memory),
                               .stall = ToDuration(settings.stall_seconds),
                               .job_timeout = ToDuration(settings.job_seconds)};
  auto backend = std::make_unique<Backend>(limits, std::move(store), std::move(imports));
  // The program and its libraries count too, and what gRPC's buffers pass their quota by
  // before it notices.
  const size_t buffers = std::min(TransportBytes(budget.memory), size_t{32} << 20);
  CUTD_RETURN_IF_ERROR(backend->memory.Acquire((size_t{20} << 20) + buffers, "the server itself"));
  CUTD_RETURN_IF_ERROR(backend->registry.Recover(budget.threads));
  return backend;
}

absl::StatusOr<std::unique_ptr<HttpServer>> ServeHttp(Address& address, Backend& backend,
                                                      const Settings& settings,
                                                      const ListenOptions& grpc) {
  const std::string url =
      fmt::format("{}://{}/", grpc.tls.certificate.empty() ? "http" : "https", address.text());
  const bool guarded = settings.is_private && grpc.tokens == nullptr;
  CUTD_RETURN_IF_ERROR(backend.invitations.Open(url, guarded));
  Log(LogLevel::kInfo, "serving_http", {{"url", url}});
  return HttpServer::Start(address, backend,
                           {.tls = grpc.tls,
                            .hosts = settings.http_hosts,
                            .tokens = guarded ? backend.invitations.tokens() : grpc.tokens,
                            .observer = grpc.observer});
}

// The line on standard output tells whoever started the daemon that it serves, and where.
void Announce(const Address& address, const Backend& backend, const Metrics* metrics) {
  Log(LogLevel::kInfo, "serving",
      {{"address", address.text()},
       {"version", CUTD_VERSION},
       {"threads", backend.scheduler.threads()},
       {"memory_limit", backend.memory.limit()},
       {"graphs", backend.registry.usage().graphs},
       {"metrics", metrics != nullptr ? metrics->address() : ""}});
  std::puts(address.text().c_str());
  std::fflush(stdout);
}

void ReloadTokens(const std::string& file, Tokens& tokens) {
  if (file.empty()) return;
  if (const absl::Status status = tokens.Load(file); !status.ok()) {
    return Log(LogLevel::kError, "tokens_kept", {{"error", MessageOf(status)}});
  }
  Log(LogLevel::kInfo, "tokens_reloaded");
}

absl::Status Serve(const Settings& settings) {
  CUTD_ASSIGN_OR_RETURN(Budget budget, PlanBudget(settings));
  TuneAllocators(budget);
  Orders orders(settings.is_private);
  CUTD_ASSIGN_OR_RETURN(
      const std::unique_ptr<Address> address,
      settings.is_private ? Address::ClaimPrivate() : ClaimAddress(settings.listen, settings));
  std::unique_ptr<Address> http_address;
  if (settings.http_listen.starts_with("unix:"))
    return InvalidArgument("--http-listen takes HOST:PORT");
  if (!settings.http_listen.empty()) {
    CUTD_ASSIGN_OR_RETURN(http_address, ClaimAddress(settings.http_listen, settings));
  }
  std::unique_ptr<Address> health_address;
  if (!settings.health_listen.empty()) {
    CUTD_ASSIGN_OR_RETURN(health_address, Address::Claim(settings.health_listen));
  }
  Tokens tokens;
  ListenOptions options{.tls = settings.tls, .socket_mode = settings.socket_mode};
  if (!settings.token_file.empty()) {
    CUTD_RETURN_IF_ERROR(tokens.Load(settings.token_file));
    options.tokens = &tokens;
  }
  // gRPC hangs if its own threads fail to start, so the team must leave room for them.
  std::optional<ThreadRoom> room(std::in_place);
  CUTD_RETURN_IF_ERROR(room->Hold(kOwnThreads));
  // A job works on its own thread, and borrows the rest of its grant from this team.
  const StandingTeam team(budget.threads - 1);
  room.reset();
  budget.threads = team.helpers() + 1;
  WarnOfCuts(settings, budget);
  CUTD_ASSIGN_OR_RETURN(const std::unique_ptr<Backend> backend, OpenBackend(settings, budget));
  std::unique_ptr<Metrics> metrics;
  if (!settings.metrics_listen.empty()) {
    CUTD_ASSIGN_OR_RETURN(metrics, Metrics::Serve(settings.metrics_listen, *backend));
    options.observer = std::bind_front(&Metrics::CountCall, metrics.get());
  }
  std::unique_ptr<HttpServer> http;
  if (http_address) {
    CUTD_ASSIGN_OR_RETURN(http, ServeHttp(*http_address, *backend, settings, options));
  }
  CUTD_ASSIGN_OR_RETURN(const auto listener, Listener::Start(*address, *backend, options));
  std::unique_ptr<Listener> health;
  if (health_address) {
    const ListenOptions health_only{.socket_mode = settings.socket_mode, .health_only = true};
    CUTD_ASSIGN_OR_RETURN(health, Listener::Start(*health_address, *backend, health_only));
    Log(LogLevel::kInfo, "serving_health", {{"address", health_address->text()}});
  }
  Announce(*address, *backend, metrics.get());

  const Ticker housekeeping(std::chrono::milliseconds(500), [&] {
    // A private daemon's graphs go when their only client does.
    if (!settings.is_private) backend->registry.Expire(ToDuration(settings.temporary_seconds));
    TrimHeap(backend->memory.reserved(), budget.memory);
  });
  while (orders.Await() == Orders::kReload) ReloadTokens(settings.token_file, tokens);

  if (settings.is_private) {  // Nobody is left to answer, and its owner waits for it to end.
    address->RemoveFiles();
    _exit(0);
  }
  Log(LogLevel::kInfo, "draining", {{"jobs", backend->jobs.size()}});
  ExitWithin(static_cast<unsigned>(std::ceil(settings.drain_seconds)) + 5);
  backend->trees.StopUpkeep();
  if (health) health->Drain({});
  listener->Drain(ToDuration(settings.drain_seconds));
  return absl::OkStatus();
}

}  // namespace
}  // namespace cutd::server

int main(int argc, char** argv) {
  namespace server = cutd::server;
  int exit_status = 0;
  const absl::Status status = server::Guarded([&] {
    server::Settings settings;
    if (const std::optional<int> early = server::ParseSettings(argc, argv, settings)) {
      exit_status = *early;
      return absl::OkStatus();
    }
    server::SetLogLevel(settings.log_level);
    if (!settings.probe.empty()) return server::ProbeHealth(settings.probe);
    server::PrepareProcess();
    return server::Serve(settings);
  });
  if (status.ok()) return exit_status;
  std::fprintf(stderr, "cutd: %s\n", std::string(status.message()).c_str());
  return 1;
}
