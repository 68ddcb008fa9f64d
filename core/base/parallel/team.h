// The threads of one piece of work that divides itself as it goes.
//
// Work comes at two levels: whole tasks, and ranges within one task. Both go through one queue, so
// a thread that finds no task to start joins one that is under way.
//
// Such calls nest deeply and across threads, so inside a team a refusal of memory is an exception,
// as a stop is. Run turns both back into a status. After the first failure no thread starts
// another task, range or step, and each call that waits for others throws.
#pragma once

#include <algorithm>
#include <atomic>
#include <exception>

#include "core/base/parallel/threads.h"
#include "core/base/parallel/work_queue.h"

namespace cutd {

class Team {
 public:
  // `purpose` is a string literal that names the work when memory is refused.
  explicit Team(const Context& context, const char* purpose = "parallel work")
      : context_(context), purpose_(purpose) {}

  int size() const { return context_.threads; }
  // The calling thread's number, below size().
  int thread() const { return ThreadNumber(); }
  const Context& context() const { return context_; }

  // Makes `reservation` hold at least `bytes`, or fails the work.
  void Hold(Reservation& reservation, size_t bytes) const {
    if (reservation.bytes() == 0) reservation = Reservation(context_.memory);
    if (absl::Status status = reservation.GrowTo(bytes, purpose_); !status.ok()) {
      throw Refused{std::move(status)};
    }
  }

  // Runs `work`, which starts the threads through Await.
  template <class Work>
  absl::Status Run(const Work& work) {
    return Stoppable(context_, [&]() -> absl::Status {
      Guard(work);
      try {
        if (failure_) std::rethrow_exception(failure_);
      } catch (const Refused& refused) {
        return refused.status;
      }
      return absl::OkStatus();
    });
  }

  // Runs `work` on one of the threads, and waits for all that it spawns. All that follows happens
  // within this.
  template <class Work>
  void Await(const Work& work) {
    Spawn(std::cref(work));
    OnThreads(size(), [&](int /*thread*/) { queue_.Serve(); });
    ThrowIfFailed();
  }

  // Leaves `work` to any thread.
  template <class Work>
  void Spawn(Work work) {
    queue_.Add([this, work = std::move(work)] { Guard(work); });
  }

  // Calls `work` here and on up to `most` - 1 threads that are or become idle, and waits for them.
  // While it waits, a thread takes up no unrelated work, so its scratch space stays its own.
  template <class Work>
  void Share(size_t most, const Work& work) {
    most = std::min<size_t>(most, size());
    if (most <= 1) return work();
    queue_.Share([&] { Guard(work); }, most - 1);
    ThrowIfFailed();
  }

  // Calls step() until it returns false: the loop of one thread in shared work.
  template <class Step>
  void Repeat(const Step& step) const {
    while (step()) ThrowIfFailed();
  }

  // Calls work(begin, end) for ranges that cover [0, count).
  template <class Work>
  void ForRanges(size_t count, size_t grain, const Work& work) {
    if (count <= grain) return work(size_t{0}, count);
    Ranges ranges(count, grain);
    Share(ranges.size(), [&] {
      ranges.Take([&](size_t begin, size_t end) {
        ThrowIfFailed();
        work(begin, end);
      });
    });
  }

  // Calls work(i) for each i in [0, count), where each call is cheap.
  template <class Work>
  void ForEach(size_t count, const Work& work) {
    ForRanges(count, size_t{1} << 15, [&](size_t begin, size_t end) {
      for (size_t i = begin; i < end; ++i) work(i);
    });
  }

  // Calls the two, side by side if a thread is idle.
  template <class First, class Second>
  void Both(const First& first, const Second& second) {
    ForRanges(2, 1, [&](size_t job, size_t /*end*/) { job == 0 ? first() : second(); });
  }

 private:
  struct Refused {
    absl::Status status;
  };

  void ThrowIfFailed() const {
    PollStop();
    if (failed_.load(std::memory_order_relaxed)) [[unlikely]]
      ThrowStopped();
  }

  template <class Work>
  void Guard(Work& work) noexcept {
    try {
      ThrowIfFailed();  // This thread's scratch space may be what the last failure left of it.
      work();
    } catch (...) {
      if (!failed_.exchange(true)) failure_ = std::current_exception();
    }
  }

  const Context& context_;
  const char* const purpose_;
  WorkQueue queue_;
  std::atomic<bool> failed_ = false;
  std::exception_ptr failure_;  // Written by the thread that sets failed_.
};

}  // namespace cutd
