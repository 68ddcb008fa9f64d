// Parallel work on OpenMP's threads, as many as the caller says. Stops and exceptions carry over.
#pragma once

#include <absl/functional/function_ref.h>

#include <algorithm>
#include <atomic>
#include <cstddef>

#include "core/base/stoppable.h"

namespace cutd {

// Calls work(thread) on up to `threads` threads, numbered from 0, which is the caller's own. Any
// of the others may never take part. They come from the StandingTeam if there is one.
//
// The first exception is thrown again once all have ended, so `work` must not wait for the others
// at a point that an exception could keep them from.
void OnThreads(int threads, absl::FunctionRef<void(int thread)> work);

// The number that the innermost OnThreads gave this thread.
int ThreadNumber();

// Consecutive ranges of up to `grain` that cover [0, count), for threads to take in order.
class Ranges {
 public:
  Ranges(size_t count, size_t grain) : count_(count), grain_(grain) {}

  size_t size() const { return (count_ + grain_ - 1) / grain_; }

  // Calls work(begin, end) for each range that this thread is the first to reach.
  template <class Work>
  void Take(Work&& work) {
    for (size_t begin = 0; (begin = next_.fetch_add(grain_, std::memory_order_relaxed)) < count_;) {
      work(begin, std::min(count_, begin + grain_));
    }
  }

 private:
  const size_t count_;
  const size_t grain_;
  std::atomic<size_t> next_ = 0;
};

// Calls work(begin, end, thread) for each of those ranges.
template <class Work>
void ForRanges(int threads, size_t count, size_t grain, Work&& work) {
  Ranges ranges(count, grain);
  OnThreads(static_cast<int>(std::min<size_t>(threads, ranges.size())), [&](int thread) {
    ranges.Take([&](size_t begin, size_t end) { work(begin, end, thread); });
  });
}

}  // namespace cutd
