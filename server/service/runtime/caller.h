#pragma once

#include <string>

namespace cutd::server {

// On whose behalf a job runs.
struct Caller {
  std::string description;  // For people.
  // Who it is, which the caller cannot choose: a token, a certificate or a host. Limits go by this.
  std::string identity;
  // One of that caller's programs, by its own word. It only orders the caller's own jobs.
  std::string client;
};

}  // namespace cutd::server
