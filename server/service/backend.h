// Everything that handlers share.
#pragma once

#include <optional>

#include "server/service/invitations.h"
#include "server/service/registry/import_dir.h"
#include "server/service/registry/registry.h"
#include "server/service/runtime/memory_limit.h"
#include "server/service/runtime/ticker.h"

namespace cutd::server {

struct Backend {
  struct Limits {
    Scheduler::Limits work;
    int seats = 0;
    size_t memory = 0;
    size_t request_bytes = 0;
    Clock::duration stall{};        // How long a client may keep a call waiting.
    Clock::duration job_timeout{};  // From a job's arrival. Zero means none.
  };

  Backend(const Limits& limits, std::unique_ptr<Store> store, std::optional<ImportDir> imports);
  ~Backend();

  // Turns new calls away, and stops the jobs in hand.
  void StopJobs();

  const Limits limits;
  const Clock::time_point start = Clock::now();
  const std::unique_ptr<Store> store;  // Null without a data directory.
  const std::optional<ImportDir> imports;
  MemoryLimit memory;
  JobList jobs;
  Seats seats;
  Scheduler scheduler;
  TreeBuilds trees;
  Registry registry;
  Invitations invitations;
  std::atomic<bool> draining = false;  // Every call's job is signalled once it is set.
  std::atomic<int> health_watchers = 0;

 private:
  void StopOverdueJobs();

  std::optional<Ticker> job_timer_;
};

}  // namespace cutd::server
