#include "core/base/parallel/for_each_task.h"

#include <absl/cleanup/cleanup.h>

#include <algorithm>
#include <vector>

#include "core/base/parallel/threads.h"

namespace cutd {
namespace {

// What one thread has done. Each has cache lines of its own, since tasks count as they go.
struct alignas(128) TaskOutcome {
  Counters counters;
  absl::Status failure;
  size_t failed_task = SIZE_MAX;
};

}  // namespace

absl::Status ForEachTask(size_t count, CountedTask task, Counters& counters,
                         const Context& context) {
  std::vector<TaskOutcome> outcomes(std::max<size_t>(1, std::min<size_t>(context.threads, count)));
  return Stoppable(context, [&] {
    std::atomic<size_t> next = 0;
    OnThreads(static_cast<int>(outcomes.size()), [&](int thread) {
      // A thread leaves when no task is left, or on a failure or an exception.
      const absl::Cleanup start_no_more = [&] { next = count; };
      TaskOutcome& own = outcomes[thread];
      for (size_t index = 0; own.failure.ok() && (index = next++) < count;) {
        PollStop();
        own.failure = task(index, own.counters);
        if (!own.failure.ok()) own.failed_task = index;
      }
    });
    for (const TaskOutcome& outcome : outcomes) counters += outcome.counters;
    return std::ranges::min_element(outcomes, {}, &TaskOutcome::failed_task)->failure;
  });
}

}  // namespace cutd
