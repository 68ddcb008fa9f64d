// JSON over HTTP, and the explorer's files. Each connection has a thread.
//
// A foreign web page must not reach the daemon through its visitor's browser. If it calls across
// origins, its Origin gives it away. If it has its own name resolve to the daemon, its Host does:
// without TLS, only numeric addresses, localhost and the operator's names are served.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "server/net/address.h"
#include "server/net/tls.h"
#include "server/service/service.h"

namespace cutd::server {

struct HttpOptions {
  TlsFiles tls;
  std::vector<std::string> hosts;
  // These two are the Service's.
  const Tokens* tokens = nullptr;
  CallObserver observer;
};

class HttpServer {
 public:
  // The backend and the tokens outlive the server.
  static absl::StatusOr<std::unique_ptr<HttpServer>> Start(Address& address, Backend& backend,
                                                           const HttpOptions& options);
  // Stops the calls that are left, and waits for their handlers.
  virtual ~HttpServer() = default;
};

}  // namespace cutd::server
