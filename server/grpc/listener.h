// The gRPC server: it accepts calls, and carries their messages to the service and back.
#pragma once

#include <memory>

#include "server/grpc/tls.h"
#include "server/net/address.h"
#include "server/service/service.h"

namespace cutd::server {

struct ListenOptions {
  TlsFiles tls;
  unsigned socket_mode = 0600;
  // These three are the Service's.
  const Tokens* tokens = nullptr;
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
