// A registry with all that it stands on.
#pragma once

#include "core/io/read_graph.h"
#include "server/service/registry/registry.h"
#include "server/service/runtime/log.h"
#include "server/service/runtime/memory_limit.h"
#include "tests/support/expect.h"

namespace cutd::server {

// For tests in which work is to stay queued.
inline constexpr auto kEndlessPatience = std::chrono::hours(1);

struct Served {
  explicit Served(const std::string& data_dir = "", size_t limit = size_t{1} << 30)
      : store(data_dir.empty() ? nullptr : Store::Open(data_dir).value()), memory(limit) {
    SetLogLevel(LogLevel::kError);
    memory.SetEviction([this](const auto& enough) { return registry.Evict(enough); });
    EXPECT_OK(registry.Recover(scheduler.threads()));
  }
  ~Served() { trees.StopAll(); }

  GraphHandle Load(const std::string& name, const std::string& text) {
    StringSource source(text);
    return registry.Publish(name, ReadGraph(source, {}, context).value(), false, context).value();
  }
  absl::StatusOr<SharedTree> Tree(const GraphHandle& graph) {
    Job job(0, "Test", {});
    return trees.Get(graph, job, 0);
  }

  const std::unique_ptr<Store> store;
  MemoryLimit memory;
  const Context context{.memory = &memory};
  JobList jobs;
  Seats seats{100};
  Scheduler scheduler{{.threads = 2, .patience = kEndlessPatience}};
  TreeBuilds trees{scheduler, memory, jobs, seats, store.get()};
  Registry registry{memory, trees, store.get()};
};

// The cycle 0, 1, ..., as an edge list.
inline std::string CycleText(int length) {
  std::string text;
  for (int v = 0; v < length; ++v)
    text += fmt::format("{} {} {}\n", v, (v + 1) % length, v % 7 + 1);
  return text;
}

}  // namespace cutd::server
