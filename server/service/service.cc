#include "server/service/service.h"

#include "server/service/runtime/guard.h"
#include "server/service/runtime/log.h"

namespace cutd::server {
namespace {

absl::StatusOr<const Route*> FindRoute(const Service& service, std::string_view path) {
  const auto found = service.routes.by_path().find(path);
  if (found == service.routes.by_path().end()) {
    return absl::UnimplementedError("this server has no method " + Quoted(path));
  }
  if (service.health_only && found->second.access != Access::kOpen) {
    return absl::UnimplementedError("this port serves only health checks");
  }
  return &found->second;
}

// Fills in `caller` either way. A caller is its token, else its certificate, else its host.
absl::Status Authorize(const Arrival& arrival, Access needed, const Tokens* tokens,
                       Caller& caller) {
  constexpr size_t kLongestClientName = 64;
  caller.description = arrival.connection;
  // Connections to a Unix socket have no address that would tell them apart.
  caller.client = caller.description;
  caller.client += arrival.client.substr(0, kLongestClientName);
  caller.identity =
      arrival.certificate.empty()
          ? fmt::format("host {}", arrival.host)
          : fmt::format("certificate {}", std::hash<std::string_view>()(arrival.certificate));
  if (tokens == nullptr || needed == Access::kOpen) return absl::OkStatus();
  CUTD_ASSIGN_OR_RETURN(const Tokens::Holder holder, tokens->Identify(arrival.authorization));
  caller.description += " as " + holder.label;
  caller.identity = "token " + holder.label;
  if (needed == Access::kRead || holder.may_write) return absl::OkStatus();
  return absl::PermissionDeniedError("the token is read-only");
}

// For a call's thread and the transport's state of it. The server's own share covers the first few
// calls, so that a graph can be dropped when memory is full.
absl::Status HoldOwnMemory(Call& call) {
  constexpr size_t kCoveredCalls = 64;
  if (call.backend().jobs.size() <= kCoveredCalls) return absl::OkStatus();
  return call.Hold(size_t{64} << 10, "another call");
}

void LogCall(const Route* route, const Job* job, const absl::Status& status, Clock::duration time) {
  const LogLevel level = absl::IsInternal(status)            ? LogLevel::kError
                         : absl::IsResourceExhausted(status) ? LogLevel::kWarning
                         : absl::IsUnauthenticated(status) || absl::IsPermissionDenied(status)
                             ? LogLevel::kInfo
                             : LogLevel::kDebug;
  if (!Logs(level)) return;
  Log(level, "call",
      {{"method", route != nullptr ? route->method : ""},
       {"client", job != nullptr ? job->caller().description : ""},
       {"graph", job != nullptr ? job->Look().graph : ""},
       {"code", absl::StatusCodeToString(status.code())},
       {"seconds", fmt::format("{:.6f}", Seconds(time))},
       {"error", MessageOf(status)}});
}

}  // namespace

absl::Status Ticket::Admit(const Arrival& arrival) {
  arrival_ = Clock::now();
  return Guarded([&]() -> absl::Status {
    CUTD_ASSIGN_OR_RETURN(route_, FindRoute(service_, arrival.path));
    Caller caller;
    absl::Status status = Authorize(arrival, route_->access, service_.tokens, caller);
    if (!status.ok() || route_->always_served) {
      job_ = std::make_shared<Job>(0, route_->method, std::move(caller));
      return status;
    }
    // Listed first, so that a shutdown either sees the job or is seen by it.
    job_ = service_.backend.jobs.Begin(route_->method, std::move(caller));
    return service_.backend.draining ? ShuttingDownError() : status;
  });
}

absl::Status Ticket::CheckIdle() const {
  if (job_->stopped()) return job_->stop_reason();
  if (Clock::now() - arrival_ <= service_.backend.limits.stall) return absl::OkStatus();
  return absl::DeadlineExceededError("the client sent no request in time (--stall-timeout)");
}

absl::Status Ticket::TakeSeat() {
  if (route_->always_served) return absl::OkStatus();
  return Guarded([&]() -> absl::Status {
    CUTD_ASSIGN_OR_RETURN(seat_, service_.backend.seats.Take(job_->caller()));
    return absl::OkStatus();
  });
}

absl::Status Ticket::Serve(Channel& channel) {
  absl::Status status = Guarded([&] {
    Call call(service_.backend, *job_, channel);
    if (!route_->always_served) CUTD_RETURN_IF_ERROR(HoldOwnMemory(call));
    return Stoppable(call.context(), [&] { return route_->serve(call); });
  });
  // Whatever the handler says: it may not have noticed that its work was cut short.
  return job_->stopped() ? job_->stop_reason() : status;
}

void Ticket::End(const absl::Status& status) {
  seat_.reset();
  if (job_) service_.backend.jobs.End(*job_);
  Guarded([&] {
    const Clock::duration time = Clock::now() - arrival_;
    if (service_.observer) service_.observer(route_, status.code(), time);
    return LogCall(route_, job_.get(), status, time), absl::OkStatus();
  }).IgnoreError();
}

}  // namespace cutd::server
