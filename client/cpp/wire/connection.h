#pragma once

#include <memory>
#include <string>

#include "client/cpp/private_daemon.h"

namespace grpc {
class Channel;
}

namespace cutd::client {

struct Connection {
  std::unique_ptr<PrivateDaemon> daemon;  // Null for a daemon that is not ours.
  std::string address;
  std::string token;
  std::string id;  // Lets the server queue clients fairly.
  std::shared_ptr<grpc::Channel> channel;
};

}  // namespace cutd::client
