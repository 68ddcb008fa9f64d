#include "core/base/parallel/for_each_task.h"

#include <mutex>

#include "core/base/parallel/threads.h"
#include "core/base/status.h"

namespace cutd {

absl::Status ForEachTask(size_t count, CountedTask task, Counters& counters,
                         const Context& context) {
  std::atomic<size_t> next = 0;
  std::mutex mutex;  // Guards the counters and the two below.
  absl::Status failure;
  size_t failed = count;
  OnThreads(static_cast<int>(std::min<size_t>(context.threads, count)), [&](int /*thread*/) {
    Counters own;
    absl::Status status;
    size_t index = 0;
    while (status.ok() && (index = next++) < count) {
      status = context.stopped() ? context.CheckStop() : task(index, own);
    }
    next = count;
    const std::lock_guard lock(mutex);
    counters += own;
    if (index < failed) {
      failed = index;
      failure = status;
    }
  });
  return failure;
}

}  // namespace cutd
