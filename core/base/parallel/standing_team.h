// One OpenMP team that stays open, and lends its threads to all the parallel work of a process.
//
// OpenMP gives each thread that opens a parallel region a team of its own and keeps it afterwards,
// and it ends the process when a thread fails to start. A server can accept neither. So one region
// is opened at the start, whose threads, the helpers, serve a WorkQueue.
//
// While a StandingTeam lives, OnThreads starts no thread. Its caller does the work, joined by the
// helpers that are or become idle. No caller waits for a helper to arrive, so concurrent and nested
// calls cannot deadlock, however few helpers there are.
#pragma once

#include <absl/functional/function_ref.h>

#include <future>
#include <thread>

#include "core/base/parallel/work_queue.h"

namespace cutd {

class StandingTeam {
 public:
  // Starts up to `helpers` threads, but no more than half of those that the system's limits allow.
  // At most one team may live at a time. While it begins or ends no parallel work may be under way,
  // and while it begins no other thread should be started.
  explicit StandingTeam(int helpers);
  ~StandingTeam();

  // Null if there is none.
  static StandingTeam* current();

  int helpers() const { return helpers_; }

  // Calls work(0) here. Until that returns, idle helpers call work(1), work(2) and so on below
  // `threads`, which is 2 or more. Then waits for those. `work` must not throw.
  void Lend(int threads, absl::FunctionRef<void(int thread)> work);

 private:
  void Stand(int helpers, std::promise<int>& started);

  WorkQueue queue_;
  std::thread opener_;
  int helpers_ = 0;
};

}  // namespace cutd
