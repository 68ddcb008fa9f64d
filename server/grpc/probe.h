#pragma once

#include <absl/status/status.h>

#include <string>

namespace cutd::server {

// OK if the daemon at this address says within a few seconds that it serves. For a container's
// health check.
absl::Status ProbeHealth(const std::string& address);

}  // namespace cutd::server
