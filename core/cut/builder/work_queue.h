// Jobs for the threads of one build, taken in the order in which they were offered.
//
// No thread sleeps in Serve while a job is on offer. OpenMP's tasks do not promise that: both GCC's
// and LLVM's runtime can leave a thread asleep beside them, and a build then loses that thread.
//
// Jobs must not throw.
#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>

namespace cutd::builder {

class WorkQueue {
 public:
  using Work = std::function<void()>;

  // Leaves `work` to one serving thread.
  void Add(Work work) { Offer(std::move(work), 1); }

  // Calls `work` here, and on up to `helpers` (one or more) threads that are idle before that call
  // returns. Then waits for those, and takes up nothing else meanwhile.
  void Share(Work work, size_t helpers);

  // Takes jobs until none is on offer or under way.
  void Serve();

 private:
  struct Job {
    Work work;
    size_t vacancies = 0;
    size_t takers = 0;  // Threads that took it from the queue and are still at it.
    std::condition_variable left;
  };

  std::shared_ptr<Job> Offer(Work work, size_t vacancies);
  // Waits for a job. Null means that none will come.
  std::shared_ptr<Job> Take();
  void Leave(Job& job);

  std::mutex mutex_;  // Guards what follows, and the jobs' counts.
  std::condition_variable changed_;
  std::deque<std::shared_ptr<Job>> on_offer_;
  size_t busy_threads_ = 0;
};

}  // namespace cutd::builder
