#include "core/base/parallel/threads.h"

#include <omp.h>

#include <exception>
#include <utility>

#include "core/base/parallel/standing_team.h"

namespace cutd {
namespace {

thread_local int thread_number = 0;

}  // namespace

void OnThreads(int threads, absl::FunctionRef<void(int thread)> work) {
  std::exception_ptr failure;
  std::atomic_flag failed;
  const std::atomic<bool>* const stop = StopScope::current();
  const auto take_part = [&](int thread) noexcept {
    const int outer_number = std::exchange(thread_number, thread);
    try {
      const StopScope scope(stop);
      work(thread);
    } catch (...) {
      if (!failed.test_and_set()) failure = std::current_exception();
    }
    thread_number = outer_number;
  };
  if (threads <= 1) {
    take_part(0);
  } else if (StandingTeam* const team = StandingTeam::current()) {
    team->Lend(threads, take_part);
  } else {
#pragma omp parallel num_threads(threads)
    take_part(omp_get_thread_num());
  }
  if (failure) std::rethrow_exception(failure);
}

int ThreadNumber() { return thread_number; }

}  // namespace cutd
