// Accepts the connections to an address, on a thread of its own.
//
// gRPC 1.51 would never accept again after a single failure, as when the process is out of file
// descriptors. This goes on, and turns connections away before they take the last descriptors,
// which the data directory needs.
#pragma once

#include <atomic>
#include <functional>
#include <thread>

namespace cutd::server {

class Acceptor {
 public:
  // `socket` listens, and outlives this. `adopt` gets each connection, which does not block.
  Acceptor(int socket, std::function<void(int connection)> adopt);
  // The socket refuses connections from then on.
  ~Acceptor();

 private:
  void Work();

  const int socket_;
  const std::function<void(int connection)> adopt_;
  std::atomic<bool> ending_ = false;
  std::thread thread_;
};

}  // namespace cutd::server
