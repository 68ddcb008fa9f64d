// The options that every command takes, before or after its name.
#pragma once

#include <absl/status/statusor.h>

#include <cstdint>
#include <string>

#include "client/cli/frame/command.h"
#include "client/cpp/client.h"

namespace cutd::cli {

struct GlobalOptions {
  // Also takes the defaults from the environment.
  void Declare(Command& program);
  absl::StatusOr<client::Credentials> ReadCredentials() const;

  std::string server;
  bool json = false;
  bool quiet = false;
  int64_t threads = 0;
  double timeout_seconds = 0;
  client::Credentials credentials;
  std::string token_file;
};

}  // namespace cutd::cli
