#include "server/service/backend.h"

namespace cutd::server {

Backend::Backend(const Limits& limits, std::unique_ptr<Store> store,
                 std::optional<ImportDir> imports)
    : limits(limits),
      store(std::move(store)),
      imports(std::move(imports)),
      memory(limits.memory),
      seats(limits.seats),
      scheduler(limits.work),
      trees(scheduler, memory, jobs, seats, this->store.get()),
      registry(memory, trees, this->store.get()) {
  memory.SetEviction([this](const auto& enough) { return registry.Evict(enough); });
  if (limits.job_timeout > Clock::duration{}) {
    job_timer_.emplace(std::chrono::milliseconds(50), [this] { StopOverdueJobs(); });
  }
}

// Builds evict through the registry, so they must end before it does.
Backend::~Backend() { trees.StopAll(); }

void Backend::StopJobs() {
  draining = true;
  for (const std::shared_ptr<Job>& job : jobs.All()) job->Stop(ShuttingDownError());
}

void Backend::StopOverdueJobs() {
  for (const std::shared_ptr<Job>& job : jobs.All()) {
    if (Clock::now() - job->start() <= limits.job_timeout) continue;
    job->Stop(absl::DeadlineExceededError(
        fmt::format("the job took longer than the server allows: {} s (--job-timeout)",
                    Seconds(limits.job_timeout))));
  }
}

}  // namespace cutd::server
