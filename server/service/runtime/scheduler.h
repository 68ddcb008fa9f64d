// One budget of threads for all work, shared fairly between callers.
//
// A job runs on its own thread, and a grant says how many threads it may make of that. Jobs that
// find none free wait in a bounded queue. The next to go is that of the caller who holds the
// fewest threads and, among those, has waited longest for a turn.
//
// So that long work cannot hold up small questions, work that may be quick and can be started
// again need not wait: it tries the express lane, a few single threads beside the budget. If it
// turns out to be slow there, it is interrupted and queues like any other.
#pragma once

#include <ctime>
#include <thread>
#include <unordered_map>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "server/service/runtime/job.h"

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
  };
  struct Usage {
    int busy_threads = 0;
    int express_threads = 0;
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

 private:
  friend class Grant;

  struct Share {
    int threads = 0;
    int queued = 0;
    uint64_t last_turn = 0;
  };

  absl::Status Enter(Grant& grant);
  void Leave(Grant& grant);
  // These run under the lock.
  absl::Status CheckQueue(const std::string& caller) const;
  void Dispatch();
  Grant* TakeNext(bool quick_only);
  int ThreadsFor(const Grant& grant) const;
  void Admit(Grant& grant, int threads, bool express);
  void InterruptOverruns();

  void Patrol();

  const Limits limits_;
  const size_t express_lanes_;
  mutable std::mutex mutex_;  // Guards all below, and the grants. Taken before any job's lock.
  int free_threads_;
  std::vector<Grant*> queue_;
  std::vector<Grant*> express_;
  std::unordered_map<std::string, Share> shares_;
  uint64_t turn_ = 0;
  Usage usage_;
  bool patrolling_ = false;
  bool ending_ = false;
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
  template <class Work>
  auto Run(Demand demand, MemoryBudget* memory, Work&& work) -> decltype(work(Context{})) {
    for (;; demand.quick = false) {
      CUTD_RETURN_IF_ERROR(Acquire(demand));
      const Context context = job_.MakeContext(threads_, memory);
      auto result = Stoppable(context, [&] { return work(context); });
      Release();
      const bool interrupted = job_.TakeInterruption();
      if (result.ok()) return result;
      if (job_.stopped()) return job_.stop_reason();
      if (!interrupted) return result;
    }
  }

  // For work that waits for its client in the middle of Run(): it gives its threads back, and
  // later takes as many again. Both do nothing outside of Run().
  void Pause();
  absl::Status Resume();

  int most_threads() const { return most_threads_; }
  Clock::duration time_queued() const { return time_queued_; }

 private:
  friend class Scheduler;

  absl::Status Acquire(Demand demand);
  void Release();

  Scheduler& scheduler_;
  Job& job_;
  Demand demand_;
  bool entered_ = false;
  int threads_ = 0;
  int paused_threads_ = 0;
  int most_threads_ = 0;
  Clock::duration time_queued_{};

  Scheduler::Share* share_ = nullptr;
  clockid_t processor_clock_{};
  Clock::duration express_start_{};  // On that clock.
};

}  // namespace cutd::server
