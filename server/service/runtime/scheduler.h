// One budget of threads for all work, shared fairly between callers.
//
// A job runs on its own thread, and a grant says how many threads it may make of that. Jobs that
// find none free wait in a bounded queue, and go in the order of shares.h. Running work is never
// shrunk, so two kinds of single thread beside the budget keep it from holding others up:
//
// - The express lane is for work that may be quick and can be started again. If it turns out to be
//   slow there, it is interrupted and queues like any other.
// - A spare thread goes to a job that has waited long while its client has no thread. A caller has
//   at most one, and it becomes a thread of the budget as soon as one is free.
#pragma once

#include <absl/cleanup/cleanup.h>

#include <ctime>
#include <thread>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "server/service/runtime/job.h"
#include "server/service/runtime/shares.h"

namespace cutd::server {

struct Demand {
  int threads = 0;     // The most that the work can use. 0 leaves it to the scheduler.
  bool quick = false;  // It may be small, and an interrupted attempt has no effect.
};

class Grant;

class Scheduler {
 public:
  struct Limits {
    int threads = 1;
    int queue = 1024;  // One caller may fill a quarter of it.
    // The processor time that an express job may take: if others wait for the lane, and at all.
    Clock::duration contended_slice = std::chrono::milliseconds(3);
    Clock::duration longest_slice = std::chrono::milliseconds(200);
    // The wait for a spare thread. It is longer than a batch's turn, so batches need none.
    Clock::duration patience = std::chrono::milliseconds(300);
  };
  struct Usage {
    int busy_threads = 0;
    int express_threads = 0;
    int spare_threads = 0;
    int queued = 0;
    uint64_t express_runs = 0;
    uint64_t express_overruns = 0;
  };

  explicit Scheduler(const Limits& limits);
  ~Scheduler();

  int threads() const { return limits_.threads; }
  Usage usage() const;
  // Fails as a grant would if the queue is full.
  absl::Status CheckRoom(const Caller& caller) const;
  // For work that several callers wait for. If it is queued, and this one has fewer threads than
  // the caller in whose name it waits, it takes this one's turn. Any thread may call it.
  void Sponsor(Grant& grant, const Caller& caller);

 private:
  friend class Grant;

  absl::Status Enter(Grant& grant, Demand demand, bool overdue);
  void MarkOverdue(Grant& grant);
  void Leave(Grant& grant);

  absl::Status CheckQueue(const Caller& caller) const ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void Dispatch() ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void Promote(std::vector<Grant*>& beside_budget) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  enum class Lane { kBudget, kExpress, kSpare };
  // Starts the first job in the queue that may use the lane. Says whether there was one.
  bool AdmitNext(Lane lane) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  bool MayUse(const Grant& grant, Lane lane) const ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  int ThreadsFor(const Grant& grant) const ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void InterruptOverruns() ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);

  void Patrol();

  const Limits limits_;
  const size_t express_lanes_;
  mutable Mutex mutex_;  // Also guards the grants that have entered. Taken before any job's lock.
  int free_threads_ ABSL_GUARDED_BY(mutex_);
  std::vector<Grant*> queue_ ABSL_GUARDED_BY(mutex_);
  std::vector<Grant*> express_ ABSL_GUARDED_BY(mutex_);
  std::vector<Grant*> spares_ ABSL_GUARDED_BY(mutex_);
  Shares shares_ ABSL_GUARDED_BY(mutex_);
  Usage usage_ ABSL_GUARDED_BY(mutex_);
  bool patrolling_ ABSL_GUARDED_BY(mutex_) = false;
  bool ending_ ABSL_GUARDED_BY(mutex_) = false;
  std::condition_variable wake_patrol_;
  std::thread patrol_;
};

// A job's claim on threads. Use it on the job's own thread.
class Grant {
 public:
  Grant(Scheduler& scheduler, Job& job) : scheduler_(scheduler), job_(job) {}
  Grant(const Grant&) = delete;
  ~Grant() { Release(); }

  // Calls work(context) -> Status or StatusOr once there are threads for it, and again if an
  // attempt in the express lane is interrupted. Fails if the queue is full or the job is stopped.
  // What an attempt returns after it was told to stop is never passed on.
  template <class Work>
  auto Run(Demand demand, MemoryBudget* memory, Work&& work) -> decltype(work(Context{})) {
    for (;; demand.quick = false) {
      CUTD_RETURN_IF_ERROR(Acquire(demand));
      const absl::Cleanup release = [this] { EndAttempt(); };
      const Context context = job_.MakeContext(work_threads_ = threads_, memory);
      auto result = Stoppable(context, [&] { return work(context); });
      Release();
      if (job_.TakeInterruption()) continue;
      if (job_.stopped()) return job_.stop_reason();
      return result;
    }
  }

  // For work that waits for its client in the middle of Run(): it gives its threads back, and
  // later takes as many again. Both do nothing outside of Run().
  void Pause() { Release(); }
  absl::Status Resume();

  int most_threads() const { return most_threads_; }
  Clock::duration time_queued() const { return time_queued_; }

 private:
  friend class Scheduler;

  absl::Status Acquire(Demand demand);
  void Release();
  void EndAttempt();

  Scheduler& scheduler_;
  Job& job_;
  bool entered_ = false;
  int work_threads_ = 0;  // What the attempt under way was told that it may use.
  int most_threads_ = 0;
  Clock::duration time_queued_{};
  // The wait since it last had threads of the budget. Work that takes many turns, such as an
  // upload, so waits for a spare thread only once.
  Clock::duration time_starved_{};

  // The scheduler's part.
  Demand demand_;
  Shares::Account account_;
  bool overdue_ = false;
  Scheduler::Lane lane_ = Scheduler::Lane::kBudget;  // Where it was let in.
  int threads_ = 0;
  clockid_t processor_clock_{};
  Clock::duration express_start_{};  // On that clock.
};

}  // namespace cutd::server
