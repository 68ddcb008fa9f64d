#include "client/cpp/admin.h"

#include <absl/strings/ascii.h>

#include "client/cpp/wire/rpc.h"
#include "cutd/v1/admin.pb.h"

namespace cutd::client {
namespace {

Job ToJob(const v1::Job& job) {
  return {.id = job.id(),
          .method = job.method(),
          .graph = job.graph(),
          .client = job.client(),
          .state = absl::AsciiStrToLower(v1::Job::State_Name(job.state())),
          .threads = job.threads(),
          .age_seconds = job.age_seconds(),
          .progress = {job.progress().stage(), static_cast<uint64_t>(job.progress().done()),
                       static_cast<uint64_t>(job.progress().total())}};
}

}  // namespace

absl::StatusOr<ServerStatus> GetStatus(const Client& client, const CallOptions& call) {
  CUTD_ASSIGN_OR_RETURN(
      const auto message,
      CallUnary<v1::ServerStatus>(client, "AdminService/GetStatus", v1::GetStatusRequest(), call));
  ServerStatus status = {.version = message.version(),
                         .uptime_seconds = message.uptime_seconds(),
                         .threads = message.threads(),
                         .busy_threads = message.busy_threads(),
                         .memory_limit_bytes = message.memory_limit_bytes(),
                         .memory_reserved_bytes = message.memory_reserved_bytes(),
                         .memory_resident_bytes = message.memory_resident_bytes(),
                         .graph_count = message.graph_count(),
                         .warnings = {message.warnings().begin(), message.warnings().end()}};
  for (const v1::Job& job : message.jobs()) status.jobs.push_back(ToJob(job));
  return status;
}

absl::Status CancelJob(const Client& client, int64_t id, const CallOptions& call) {
  v1::CancelJobRequest request;
  request.set_id(id);
  return CallUnary<google::protobuf::Empty>(client, "AdminService/CancelJob", request, call)
      .status();
}

}  // namespace cutd::client
