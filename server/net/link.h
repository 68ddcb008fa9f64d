// An accepted connection's bytes, through TLS or not. One thread at a time may use it.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "server/net/tls.h"
#include "server/service/runtime/clock.h"
#include "server/service/runtime/descriptor.h"

struct ssl_st;

namespace cutd::server {

class Link {
 public:
  // The socket does not block, and outlives this.
  explicit Link(int socket);
  Link(const Link&) = delete;
  ~Link();

  // The far end as gRPC spells it, so that a caller is the same on both: "ipv4:HOST:PORT".
  const std::string& peer() const { return peer_; }
  std::string_view host() const;
  // As PEM, if one was verified.
  const std::string& certificate() const { return certificate_; }

  bool Handshake(const TlsContext& tls, Clock::time_point deadline);

  // Does not wait: 0 if nothing is there. Fails once the connection has ended.
  absl::StatusOr<size_t> Receive(std::span<char> room);
  // Waits until the deadline, or until `wake` can be read, or else for more to receive or only for
  // the connection's end. False if it has ended with nothing more wanted.
  bool Await(bool receiving, Clock::time_point deadline, int wake = -1) const;
  // False if the connection has ended, or the peer took nothing for as long as `patience`.
  bool Send(std::string_view bytes, Clock::duration patience);
  // Ends the sending, and discards what arrives for a while. To close a socket with unread bytes
  // would reset it, and the peer could lose the last reply.
  void Linger(Clock::time_point deadline);

 private:
  // After a call that moved nothing: whether to try again once `blocked_on_` holds.
  bool MayRetry(int result, int16_t plain_event);
  bool AwaitUnblocked(Clock::time_point deadline) const;

  const int socket_;
  ssl_st* tls_ = nullptr;
  int16_t blocked_on_ = 0;
  std::string peer_;
  std::string certificate_;
};

}  // namespace cutd::server
