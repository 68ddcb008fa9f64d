// The way to a daemon: one that is running somewhere, or a private one.
//
//   CUTD_ASSIGN_OR_RETURN(const Client client, Client::StartPrivate());
//   CUTD_ASSIGN_OR_RETURN(const Graph graph, LoadFile(client, "roads.csv"));
//   CUTD_ASSIGN_OR_RETURN(const FlowValue flow, MaxFlowValue(graph, {{"Leeds"}, {"York"}}));
//
// The calls are free functions, in one header for each topic. Every one blocks, and may be made
// from any number of threads at once.
#pragma once

#include <absl/status/statusor.h>

#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "client/cpp/private_daemon.h"

namespace cutd::client {

inline constexpr const char* kDefaultAddress = "127.0.0.1:50051";

struct Credentials {
  bool tls = false;       // Any of the next four implies it.
  std::string ca_file;    // What signed the server's certificate. Default: the system's roots.
  std::string cert_file;  // With `key_file`, for mutual TLS. All three files are PEM.
  std::string key_file;
  std::string server_name;      // The name in the server's certificate, if the address has another.
  std::string token;            // A bearer token.
  bool allow_insecure = false;  // Lets the token leave this machine without TLS.
};

// Whether "HOST:PORT" or "unix:PATH" plainly names this machine.
bool IsLocalAddress(std::string_view address);

struct Connection;

// Copies share one connection, and a private daemon ends with the last of them.
class Client {
 public:
  // The first call makes the connection, and fails with UNAVAILABLE if it cannot.
  static absl::StatusOr<Client> Connect(const std::string& address = kDefaultAddress,
                                        const Credentials& credentials = {});
  static absl::StatusOr<Client> StartPrivate(const DaemonOptions& options = {});

  const std::string& address() const;
  const Connection& connection() const { return *connection_; }  // For the library's own use.

 private:
  explicit Client(std::shared_ptr<const Connection> connection)
      : connection_(std::move(connection)) {}

  std::shared_ptr<const Connection> connection_;
};

}  // namespace cutd::client
