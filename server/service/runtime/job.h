// A piece of work that can be watched and stopped: a call, or a tree build that calls share.
//
// One thread does a job. Whatever it waits for, be that threads, its client or another job, it
// waits for here, so that Stop() ends every wait at once.
#pragma once

#include <atomic>
#include <condition_variable>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "core/base/context.h"
#include "core/base/parallel/mutex.h"
#include "server/service/runtime/caller.h"
#include "server/service/runtime/clock.h"

namespace cutd::server {

inline absl::Status ShuttingDownError() {
  return absl::UnavailableError("the server is shutting down");
}

class Job {
 public:
  enum class State { kWaiting, kQueued, kRunning };

  struct View {
    std::string graph;
    State state;
    int threads;
    const char* stage;
    uint64_t done;
    uint64_t total;
  };

  // `method` is static text.
  Job(uint64_t id, std::string_view method, Caller caller)
      : id_(id), method_(method), caller_(std::move(caller)) {}

  uint64_t id() const { return id_; }
  std::string_view method() const { return method_; }
  const Caller& caller() const { return caller_; }
  Clock::time_point start() const { return start_; }
  View Look() const;

  // Only the first reason counts.
  void Stop(absl::Status reason);
  bool stopped() const { return stopped_.load(); }
  // OK unless the job is stopped.
  absl::Status stop_reason() const;

  // Stops the current attempt at the work but not the job, which may try again.
  void Interrupt() { halt_ = true; }
  // Says whether the job was interrupted and is not stopped, and lets it run again if so.
  bool TakeInterruption();

  // For core: it stops when the job is stopped or interrupted.
  Context MakeContext(int threads, MemoryBudget* memory) {
    return {threads, &halt_, memory, &progress_};
  }

  // Waits until ready() holds or the job is stopped, and returns ready(). What it reads must
  // change only inside Signal().
  template <class Ready>
  bool Wait(Ready&& ready) {
    Lock lock(mutex_);
    changed_.wait(lock, [&] { return ready() || stopped(); });
    return ready();
  }
  template <class Ready>
  bool WaitFor(Clock::duration longest, Ready&& ready) {
    Lock lock(mutex_);
    changed_.wait_for(lock, longest, [&] { return ready() || stopped(); });
    return ready();
  }
  template <class Change>
  void Signal(Change&& change) {
    const Lock lock(mutex_);
    change();
    changed_.notify_all();
  }

  void SetGraph(std::string_view name);
  void SetState(State state, int threads = 0);
  // Shows another job's progress as this one's, until it is given null.
  void Follow(std::shared_ptr<const Job> leader);

 private:
  const uint64_t id_;
  const std::string_view method_;
  const Caller caller_;
  const Clock::time_point start_ = Clock::now();
  std::atomic<bool> stopped_ = false;
  std::atomic<bool> halt_ = false;
  Progress progress_;

  mutable Mutex mutex_;  // No other lock is taken under it.
  std::condition_variable changed_;
  absl::Status stop_reason_ ABSL_GUARDED_BY(mutex_);
  std::string graph_ ABSL_GUARDED_BY(mutex_);
  State state_ ABSL_GUARDED_BY(mutex_) = State::kWaiting;
  int threads_ ABSL_GUARDED_BY(mutex_) = 0;
  std::shared_ptr<const Job> leader_ ABSL_GUARDED_BY(mutex_);
};

// The jobs in hand. Thread-safe.
class JobList {
 public:
  // The job is listed until End().
  std::shared_ptr<Job> Begin(std::string_view method, Caller caller);
  void End(const Job& job);

  std::shared_ptr<Job> Find(uint64_t id) const;
  // Oldest first.
  std::vector<std::shared_ptr<Job>> All() const;
  size_t size() const;

 private:
  std::atomic<uint64_t> next_id_ = 1;
  mutable Mutex mutex_;
  std::map<uint64_t, std::shared_ptr<Job>> jobs_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace cutd::server
