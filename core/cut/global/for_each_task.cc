#include "core/cut/global/for_each_task.h"

#include <mutex>

#include "core/base/parallel.h"
#include "core/base/polled_sort.h"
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

absl::Status ForEachSet(const VertexSets& sets, CountedTask task, Counters& counters,
                        const Context& context) {
  Array<size_t> order = CountingUp<size_t>(sets.size());
  CUTD_RETURN_IF_ERROR(
      PolledSort(context, order, {}, [&](size_t i) { return std::pair(-std::ssize(sets[i]), i); }));
  return ForEachTask(
      order.size(), [&](size_t i, Counters& own) { return task(order[i], own); }, counters,
      context);
}

}  // namespace cutd
