// The threads that serve a completion queue, and that run the handlers too.
//
// A thread that has a handler to run steps out of the polling and runs it in place, so a call needs
// no hop between threads. If it was the last to poll, another takes over first. Threads are made
// as calls need them, and end after a while without work.
//
// gRPC's own ways do not fit: its synchronous server tells of a cancellation only when asked, and
// the threads of its callback server, which may not block, sleep for 100 ms at a time when idle.
#pragma once

#include <condition_variable>

#include "core/base/parallel/mutex.h"

namespace grpc {
class CompletionQueue;
}

namespace cutd::server {

// What the queue's tags point to.
class Completion {
 public:
  virtual bool may_step_out() const = 0;
  // Says whether this thread has stepped out and could not step in again.
  virtual bool Complete(bool ok) = 0;

 protected:
  ~Completion() = default;
};

class Pollers {
 public:
  Pollers(grpc::CompletionQueue& queue, int most_polling);
  // Shuts the queue down and waits for the threads.
  ~Pollers();

  // Lets a completion block. Fails if no thread can take over.
  bool StepOut();
  // Says that it will block no more. Fails if enough others poll.
  bool StepIn();

 private:
  void Work();
  bool Park();
  void Spawn() ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);

  grpc::CompletionQueue& queue_;
  const int most_polling_;
  Mutex mutex_;
  int threads_ ABSL_GUARDED_BY(mutex_) = 0;
  int polling_ ABSL_GUARDED_BY(mutex_) = 0;
  int parked_ ABSL_GUARDED_BY(mutex_) = 0;
  int summoned_ ABSL_GUARDED_BY(mutex_) = 0;  // Parked threads that already count as polling.
  bool ending_ ABSL_GUARDED_BY(mutex_) = false;
  std::condition_variable summon_;
  std::condition_variable thread_ended_;
};

}  // namespace cutd::server
