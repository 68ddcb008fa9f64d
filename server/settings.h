// The command line of cutd.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "server/net/tls.h"
#include "server/service/runtime/log.h"

namespace cutd::server {

struct Settings {
  std::string listen = "127.0.0.1:50051";
  unsigned socket_mode = 0600;
  bool is_private = false;
  int threads = 0;  // This and the next are 0 if they are left to the machine.
  size_t memory_limit = 0;
  int max_queue = 1024;
  double stall_seconds = 60;
  double job_seconds = 0;
  double drain_seconds = 8;
  double temporary_seconds = 600;
  std::string data_dir;
  std::string import_dir;
  TlsFiles tls;
  std::string token_file;
  bool allow_insecure = false;
  std::string http_listen;
  std::vector<std::string> http_hosts;
  std::string metrics_listen;
  std::string health_listen;
  std::string probe;
  LogLevel log_level = LogLevel::kInfo;
};

// Returns an exit status if the program is to end, having printed help or an error.
std::optional<int> ParseSettings(int argc, char** argv, Settings& settings);

}  // namespace cutd::server
