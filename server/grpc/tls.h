#pragma once

#include <absl/status/statusor.h>

#include <memory>

#include "server/net/tls.h"

namespace grpc {
class ServerCredentials;
}

namespace cutd::server {

absl::StatusOr<std::shared_ptr<grpc::ServerCredentials>> MakeCredentials(const TlsFiles& files);

}  // namespace cutd::server
