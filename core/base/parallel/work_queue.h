// A first-in, first-out queue of work for a set of threads.
//
// An entry, called an offer, is a function and the number of threads that may still take it. One
// mutex guards the queue, so an offer should be worth some microseconds at least.
//
// No thread sleeps in Serve while work is on offer. OpenMP's tasks do not promise that: both GCC's
// and LLVM's runtime can leave a thread asleep beside them, and the work then loses that thread.
//
// Work must not throw.
#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>

#include "core/base/parallel/mutex.h"

namespace cutd {

class WorkQueue {
 public:
  using Work = std::function<void()>;

  // Leaves `work` to one serving thread.
  void Add(Work work) { Post(std::move(work), 1); }

  // Calls `work` here, and on up to `helpers` (one or more) threads that are idle before that call
  // returns. Then waits for those, and takes up nothing else meanwhile.
  void Share(Work work, size_t helpers);

  // Takes work until none is on offer or under way.
  void Serve();

  // Between these two calls, serving threads wait for more as if some work were under way.
  void KeepOpen();
  void LetClose();

 private:
  struct Offer {
    Work work;
    // The queue's mutex guards the counts.
    size_t vacancies = 0;
    size_t takers = 0;  // Threads that took it from the queue and are still at it.
    std::condition_variable left;
  };

  std::shared_ptr<Offer> Post(Work work, size_t vacancies);
  // Waits for an offer. Null means that none will come.
  std::shared_ptr<Offer> Take();
  void Leave(Offer& offer);

  Mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::shared_ptr<Offer>> offers_ ABSL_GUARDED_BY(mutex_);
  size_t under_way_ ABSL_GUARDED_BY(mutex_) = 0;
};

}  // namespace cutd
