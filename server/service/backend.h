// Everything that handlers share.
#pragma once

#include <optional>

#include "server/service/registry/import_dir.h"
#include "server/service/registry/registry.h"
#include "server/service/runtime/memory_limit.h"

namespace cutd::server {

struct Backend {
  struct Limits {
    Scheduler::Limits work;
    size_t memory = 0;
    size_t request_bytes = 0;
    Clock::duration stall{};  // How long a client may keep a call waiting.
  };

  Backend(const Limits& limits, std::unique_ptr<Store> store, std::optional<ImportDir> imports);
  ~Backend();

  const Limits limits;
  const Clock::time_point start = Clock::now();
  const std::unique_ptr<Store> store;  // Null without a data directory.
  const std::optional<ImportDir> imports;
  MemoryLimit memory;
  JobList jobs;
  Scheduler scheduler;
  TreeBuilds trees;
  Registry registry;
  std::atomic<bool> draining = false;  // Every call's job is signalled once it is set.
  std::atomic<int> health_watchers = 0;
};

}  // namespace cutd::server
