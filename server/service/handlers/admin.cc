#include "cutd/v1/admin.pb.h"
#include "server/service/routes.h"
#include "server/service/runtime/log.h"
#include "server/service/runtime/machine.h"

namespace cutd::server {
namespace {

void DescribeJob(const Job& job, v1::Job& out) {
  const Job::View view = job.Look();
  out.set_id(job.id());
  out.set_method(std::string(job.method()));
  out.set_graph(view.graph);
  out.set_client(job.caller().description);
  out.set_state(view.state == Job::State::kRunning  ? v1::Job::RUNNING
                : view.state == Job::State::kQueued ? v1::Job::QUEUED
                                                    : v1::Job::WAITING);
  out.set_threads(view.threads);
  out.set_age_seconds(Seconds(Clock::now() - job.start()));
  WriteProgress(view, *out.mutable_progress());
}

absl::Status GetStatus(Call& call, const v1::GetStatusRequest& /*request*/,
                       v1::ServerStatus& status) {
  constexpr int kMostJobs = 1000;
  const Backend& backend = call.backend();
  status.set_version(CUTD_VERSION);
  status.set_uptime_seconds(Seconds(Clock::now() - backend.start));
  status.set_threads(backend.scheduler.threads());
  status.set_busy_threads(backend.scheduler.usage().busy_threads);
  status.set_memory_limit_bytes(backend.memory.limit());
  status.set_memory_reserved_bytes(backend.memory.reserved());
  status.set_memory_resident_bytes(ResidentBytes());
  status.set_graph_count(backend.registry.usage().graphs);
  status.set_max_request_bytes(backend.limits.request_bytes);
  for (const std::shared_ptr<Job>& job : backend.jobs.All()) {
    if (status.jobs_size() < kMostJobs) DescribeJob(*job, *status.add_jobs());
  }
  if (backend.store) {
    for (const std::string& warning : backend.store->warnings()) status.add_warnings(warning);
  }
  return absl::OkStatus();
}

absl::Status CancelJob(Call& call, const v1::CancelJobRequest& request,
                       google::protobuf::Empty& /*response*/) {
  const std::shared_ptr<Job> job = call.backend().jobs.Find(request.id());
  if (!job) return NotFound("there is no job {}: it may have ended", request.id());
  job->Stop(absl::CancelledError(fmt::format("job {} was cancelled on the server", job->id())));
  Log(LogLevel::kInfo, "job_cancelled",
      {{"job", job->id()}, {"method", job->method()}, {"client", call.job().caller().description}});
  return absl::OkStatus();
}

}  // namespace

void AddAdminRoutes(Routes& routes) {
  routes.BeginService("cutd.v1.AdminService", /*always_served=*/true);
  routes.Add("GetStatus", GetStatus);
  routes.Add("CancelJob", CancelJob, Access::kWrite);
}

}  // namespace cutd::server
