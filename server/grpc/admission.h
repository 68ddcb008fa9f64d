// What is settled about a call before any of its messages is read.
#pragma once

#include <grpcpp/server_context.h>

#include "server/service/routes.h"
#include "server/service/tokens.h"

namespace cutd::server {

absl::StatusOr<const Route*> FindRoute(const std::string& path, bool health_only);

// Fills in `caller` either way. Without `tokens`, everybody may do everything.
absl::Status Authorize(const grpc::ServerContext& call, Access needed, const Tokens* tokens,
                       Caller& caller);

}  // namespace cutd::server
