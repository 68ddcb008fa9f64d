// The gRPC server: it accepts calls, checks who makes them, and hands them to their routes.
#pragma once

#include <functional>
#include <memory>

#include "server/grpc/tls.h"
#include "server/net/address.h"
#include "server/service/routes.h"
#include "server/service/tokens.h"

namespace cutd::server {

// Told of each call as it ends. The route is null if the method is unknown.
using CallObserver = std::function<void(const Route*, absl::StatusCode, Clock::duration)>;

struct ListenOptions {
  TlsFiles tls;
  unsigned socket_mode = 0600;
  const Tokens* tokens = nullptr;  // If null, every caller may do everything.
  bool health_only = false;
  CallObserver observer;
};

class Listener {
 public:
  // The backend and the tokens outlive the listener.
  static absl::StatusOr<std::unique_ptr<Listener>> Start(Address& address, Backend& backend,
                                                         const ListenOptions& options);
  // Stops the calls that are left, and waits for their handlers.
  virtual ~Listener() = default;

  // Turns health to not serving and new calls away, then waits a while for the jobs in hand.
  virtual void Drain(Clock::duration longest) = 0;
};

// The bytes that gRPC may hold in buffers under a memory limit, and the largest request there.
size_t TransportBytes(size_t memory_limit);
size_t LargestRequest(size_t memory_limit);

}  // namespace cutd::server
