// OpenMP regions that take their size from the caller and let exceptions out.
#pragma once

#include <omp.h>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <exception>

#include "core/base/stoppable.h"

namespace cutd {

// Calls work(thread) on up to `threads` threads, numbered from 0; the runtime may start fewer.
// The first exception is thrown again once all have ended, so `work` must not wait for the others
// at a point that an exception could keep them from.
template <class Work>
void OnThreads(int threads, Work&& work) {
  if (threads <= 1) return work(0);
  std::exception_ptr failure;
  std::atomic_flag failed;
  const std::atomic<bool>* const stop = StopScope::current();
#pragma omp parallel num_threads(threads)
  try {
    const StopScope scope(stop);
    work(omp_get_thread_num());
  } catch (...) {
    if (!failed.test_and_set()) failure = std::current_exception();
  }
  if (failure) std::rethrow_exception(failure);
}

// Calls work(begin, end, thread) for consecutive ranges of up to `grain` that cover [0, count).
// Ranges are handed out in order as threads become free.
template <class Work>
void ForRanges(int threads, size_t count, size_t grain, Work&& work) {
  const size_t ranges = (count + grain - 1) / grain;
  std::atomic<size_t> next = 0;
  OnThreads(static_cast<int>(std::min<size_t>(threads, ranges)), [&](int thread) {
    for (size_t range = 0; (range = next.fetch_add(1, std::memory_order_relaxed)) < ranges;) {
      work(range * grain, std::min(count, (range + 1) * grain), thread);
    }
  });
}

}  // namespace cutd
