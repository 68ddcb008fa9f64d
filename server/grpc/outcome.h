// How the end of a call is told to its client and to the log.
#pragma once

#include <grpcpp/support/status.h>

#include "server/service/routes.h"

namespace cutd::server {

grpc::Status ToGrpc(const absl::Status& status);

// `route` and `job` are null if the call was turned away before it had them.
void LogCall(const Route* route, const Job* job, const absl::Status& status, Clock::duration time);

}  // namespace cutd::server
