// A cutd that serves this process alone, on a socket that only its user can open.
//
// The daemon ends when its standard input does. This process holds the other end, so it ends with
// this process too, however that dies.
#pragma once

#include <absl/status/statusor.h>
#include <sys/types.h>

#include <memory>
#include <string>
#include <vector>

namespace cutd::client {

struct DaemonOptions {
  std::string program;                 // Default: the cutd beside this program, or on the PATH.
  std::vector<std::string> arguments;  // Such as {"--threads", "4"}.
};

class PrivateDaemon {
 public:
  // Returns once the daemon serves.
  static absl::StatusOr<std::unique_ptr<PrivateDaemon>> Start(const DaemonOptions& options);

  PrivateDaemon() = default;
  PrivateDaemon(const PrivateDaemon&) = delete;
  PrivateDaemon& operator=(const PrivateDaemon&) = delete;
  ~PrivateDaemon();  // Waits for the daemon to end.

  const std::string& address() const { return address_; }

 private:
  pid_t process_ = 0;
  int lifeline_ = -1;
  std::string address_;
};

}  // namespace cutd::client
