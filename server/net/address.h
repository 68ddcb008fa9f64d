// The address that the daemon listens on, held against any second daemon by a bound socket.
#pragma once

#include <memory>
#include <string>

#include "server/service/runtime/descriptor.h"

namespace cutd::server {

class Address {
 public:
  // Takes "HOST:PORT" or "unix:PATH", and fails if it cannot be listened on.
  static absl::StatusOr<std::unique_ptr<Address>> Claim(const std::string& text);
  // A socket in a new folder that only this user can enter.
  static absl::StatusOr<std::unique_ptr<Address>> ClaimPrivate();
  ~Address() { RemoveFiles(); }

  // As gRPC takes it. A host is given by number, and port 0 as the one that was chosen.
  const std::string& text() const { return text_; }
  // Whether only this machine can reach it.
  bool local() const { return local_; }

  // Lets connections in, and returns the socket. `mode` is for the file of a Unix socket.
  absl::StatusOr<int> Listen(unsigned mode);
  void RemoveFiles();

 private:
  absl::Status ClaimSocket(const std::string& path);
  absl::Status ClaimPort(const std::string& text);

  std::string text_;
  bool local_ = true;
  std::string socket_path_;
  std::string private_folder_;
  Descriptor lock_;
  Descriptor socket_;
};

}  // namespace cutd::server
