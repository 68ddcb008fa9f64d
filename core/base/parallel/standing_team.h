// One OpenMP team that stays open, and lends its threads to all the parallel work of a process.
//
// OpenMP gives each thread that opens a region a team of its own and keeps it afterwards, and it
// ends the process when a thread fails to start. A server can have neither. While a StandingTeam
// lives, OnThreads starts no thread: work gets those of the team that are idle.
#pragma once

#include <absl/functional/function_ref.h>

#include <future>
#include <thread>

#include "core/base/parallel/work_queue.h"

namespace cutd {

class StandingTeam {
 public:
  // Starts up to `helpers` threads, and fewer if the system refuses some. At most one team may live
  // at a time, and no parallel work may be under way when it begins or ends.
  explicit StandingTeam(int helpers);
  ~StandingTeam();

  // Null if there is none.
  static StandingTeam* current();

  int helpers() const { return helpers_; }

  // Calls work(0) here, and work(1) to work(threads - 1) on helpers that are idle before that call
  // returns. Then waits for those. `work` must not throw.
  void Lend(int threads, absl::FunctionRef<void(int thread)> work);

 private:
  void Stand(int helpers, std::promise<int>& started);

  WorkQueue queue_;
  std::thread opener_;
  int helpers_ = 0;
};

}  // namespace cutd
