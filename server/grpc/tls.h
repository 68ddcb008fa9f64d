#pragma once

#include <absl/status/statusor.h>

#include <memory>
#include <string>

namespace grpc {
class ServerCredentials;
}

namespace cutd::server {

// Paths of PEM files. Without a certificate there is no TLS.
struct TlsFiles {
  std::string certificate;
  std::string key;
  std::string client_authority;  // If given, clients must show a certificate that it signed.
};

absl::StatusOr<std::shared_ptr<grpc::ServerCredentials>> MakeCredentials(const TlsFiles& files);

}  // namespace cutd::server
