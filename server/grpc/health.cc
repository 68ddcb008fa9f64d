// gRPC's standard health service. It needs no token, so that probes can use it.
#include <absl/cleanup/cleanup.h>
#include <grpc/health/v1/health.pb.h>

#include <algorithm>

#include "server/grpc/standard_services.h"

namespace cutd::server {
namespace {

using HealthRequest = grpc::health::v1::HealthCheckRequest;
using Health = grpc::health::v1::HealthCheckResponse;

Health::ServingStatus HealthOf(const Backend& backend, const std::string& service) {
  const auto serves = [&](const auto& entry) { return entry.second.service == service; };
  if (!service.empty() && std::ranges::none_of(GrpcRoutes().by_path(), serves)) {
    return Health::SERVICE_UNKNOWN;
  }
  return backend.draining ? Health::NOT_SERVING : Health::SERVING;
}

absl::Status CheckHealth(Call& call, const HealthRequest& request, Health& health) {
  health.set_status(HealthOf(call.backend(), request.service()));
  if (health.status() != Health::SERVICE_UNKNOWN) return absl::OkStatus();
  return NotFound("there is no service named {}", Quoted(request.service()));
}

absl::Status WatchHealth(Call& call, const HealthRequest& request, Stream<Health>& out) {
  Backend& backend = call.backend();
  const int most_watchers = std::clamp(backend.limits.seats / 2, 1, 256);  // Each has a thread.
  const absl::Cleanup leave = [&] { --backend.health_watchers; };
  if (++backend.health_watchers > most_watchers) {
    return ResourceExhausted("{} clients watch the server's health already", most_watchers);
  }
  for (Health health;;) {
    const bool draining = backend.draining;
    if (const auto now = HealthOf(backend, request.service()); now != health.status()) {
      health.set_status(now);
      CUTD_RETURN_IF_ERROR(out.Write(health));
    }
    if (draining) return ShuttingDownError();
    call.job().Wait([&] { return backend.draining.load(); });
    CUTD_RETURN_IF_ERROR(call.job().stop_reason());
  }
}

}  // namespace

void AddHealthRoutes(Routes& routes) {
  routes.BeginService("grpc.health.v1.Health", /*always_served=*/true);
  routes.Add("Check", CheckHealth, Access::kOpen);
  routes.Add("Watch", WatchHealth, Access::kOpen);
}

}  // namespace cutd::server
