// Prometheus metrics over HTTP. Labels come from fixed sets, never from a client's text.
#pragma once

#include <memory>
#include <string>

#include "server/service/routes.h"

namespace cutd::server {

class Metrics {
 public:
  // `address` is HOST:PORT. The backend outlives the metrics.
  static absl::StatusOr<std::unique_ptr<Metrics>> Serve(const std::string& address,
                                                        const Backend& backend);
  virtual ~Metrics() = default;

  // With the port that was chosen for port 0.
  virtual std::string address() const = 0;
  // Thread-safe. The route is null if the method is unknown.
  virtual void CountCall(const Route* route, absl::StatusCode code, Clock::duration time) = 0;
};

}  // namespace cutd::server
