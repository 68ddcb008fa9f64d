#include "client/cpp/client.h"

#include <arpa/inet.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/security/credentials.h>

#include <algorithm>
#include <random>

#include "client/cpp/input_file.h"
#include "client/cpp/wire/connection.h"
#include "client/cpp/wire/settle_abseil.h"
#include "core/base/status.h"

namespace cutd::client {
namespace {

bool UsesTls(const Credentials& credentials) {
  return credentials.tls || !credentials.ca_file.empty() || !credentials.cert_file.empty() ||
         !credentials.key_file.empty() || !credentials.server_name.empty();
}

absl::Status ReadPem(const std::string& path, std::string& pem) {
  if (path.empty()) return absl::OkStatus();
  CUTD_ASSIGN_OR_RETURN(pem, ReadWholeFile(path));
  if (pem.find("-----BEGIN ") != std::string::npos) return absl::OkStatus();
  return InvalidArgument("{} is not a PEM file", Quoted(path));
}

absl::StatusOr<std::shared_ptr<grpc::ChannelCredentials>> ToGrpc(const Credentials& credentials) {
  if (!UsesTls(credentials)) return grpc::InsecureChannelCredentials();
  if (credentials.cert_file.empty() != credentials.key_file.empty()) {
    return InvalidArgument("mutual TLS needs both a certificate and its key");
  }
  grpc::SslCredentialsOptions tls;
  CUTD_RETURN_IF_ERROR(ReadPem(credentials.ca_file, tls.pem_root_certs));
  CUTD_RETURN_IF_ERROR(ReadPem(credentials.cert_file, tls.pem_cert_chain));
  CUTD_RETURN_IF_ERROR(ReadPem(credentials.key_file, tls.pem_private_key));
  return grpc::SslCredentials(tls);
}

absl::Status CheckToken(const std::string& address, const Credentials& credentials) {
  if (!std::ranges::all_of(credentials.token, [](char c) { return c > ' ' && c <= '~'; })) {
    return InvalidArgument("a token is one word of printable ASCII");
  }
  if (credentials.token.empty() || UsesTls(credentials) || credentials.allow_insecure ||
      IsLocalAddress(address)) {
    return absl::OkStatus();
  }
  return InvalidArgument("the token would travel to {} in the clear: use --tls or --allow-insecure",
                         Quoted(address));
}

absl::StatusOr<std::shared_ptr<Connection>> OpenConnection(const std::string& address,
                                                           const Credentials& credentials) {
  CUTD_RETURN_IF_ERROR(CheckToken(address, credentials));
  CUTD_ASSIGN_OR_RETURN(const auto security, ToGrpc(credentials));
  grpc::ChannelArguments arguments;
  arguments.SetMaxReceiveMessageSize(-1);
  arguments.SetInt(GRPC_ARG_ENABLE_RETRIES, 0);  // They would keep a copy of what is uploaded.
  arguments.SetInt(GRPC_ARG_MIN_RECONNECT_BACKOFF_MS, 5000);  // The time allowed to connect.
  arguments.SetInt(GRPC_ARG_MAX_RECONNECT_BACKOFF_MS, 5000);
  arguments.SetInt(GRPC_ARG_USE_LOCAL_SUBCHANNEL_POOL, 1);
  if (IsLocalAddress(address)) arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  if (!credentials.server_name.empty()) arguments.SetSslTargetNameOverride(credentials.server_name);
  if (!address.starts_with("unix:")) SettleAbseil();

  std::random_device random;
  auto connection = std::make_shared<Connection>();
  connection->address = address;
  connection->token = credentials.token;
  connection->id = fmt::format("{:08x}{:08x}", random(), random());
  connection->channel = grpc::CreateCustomChannel(address, security, arguments);
  return connection;
}

}  // namespace

bool IsLocalAddress(std::string_view address) {
  if (address.starts_with("unix:")) return true;
  const std::string host(address.substr(0, address.rfind(':')));
  in_addr number{};
  return host == "localhost" || host == "[::1]" ||
         (host.starts_with("127.") && inet_pton(AF_INET, host.c_str(), &number) == 1);
}

absl::StatusOr<Client> Client::Connect(const std::string& address, const Credentials& credentials) {
  if (address.find(':') == std::string::npos || address.starts_with("http://") ||
      address.starts_with("https://")) {
    return InvalidArgument("the address {} is neither HOST:PORT nor unix:PATH", Quoted(address));
  }
  CUTD_ASSIGN_OR_RETURN(auto connection, OpenConnection(address, credentials));
  return Client(std::move(connection));
}

absl::StatusOr<Client> Client::StartPrivate(const DaemonOptions& options) {
  CUTD_ASSIGN_OR_RETURN(auto daemon, PrivateDaemon::Start(options));
  CUTD_ASSIGN_OR_RETURN(auto connection, OpenConnection(daemon->address(), {}));
  connection->daemon = std::move(daemon);
  return Client(std::move(connection));
}

const std::string& Client::address() const { return connection_->address; }

}  // namespace cutd::client
