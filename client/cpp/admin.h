// Watching a server and stopping its work. admin.proto explains the fields.
#pragma once

#include <absl/status/statusor.h>

#include <string>
#include <vector>

#include "client/cpp/client.h"
#include "client/cpp/types.h"

namespace cutd::client {

struct Job {
  int64_t id = 0;
  std::string method;
  std::string graph;
  std::string client;
  std::string state;  // "queued", "running" or "waiting"
  int threads = 0;
  double age_seconds = 0;
  Progress progress;
};

struct ServerStatus {
  std::string version;
  double uptime_seconds = 0;
  int threads = 0;
  int busy_threads = 0;
  int64_t memory_limit_bytes = 0;
  int64_t memory_reserved_bytes = 0;
  int64_t memory_resident_bytes = 0;
  int64_t graph_count = 0;
  std::vector<Job> jobs;
  std::vector<std::string> warnings;
};

absl::StatusOr<ServerStatus> GetStatus(const Client& client, const CallOptions& call = {});
absl::Status CancelJob(const Client& client, int64_t id, const CallOptions& call = {});

}  // namespace cutd::client
