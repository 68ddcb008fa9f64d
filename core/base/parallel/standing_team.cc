#include "core/base/parallel/standing_team.h"

#include <omp.h>

#include <atomic>
#include <cassert>
#include <system_error>
#include <vector>

namespace cutd {
namespace {

std::atomic<StandingTeam*> standing_team = nullptr;

// How many of `wanted` more threads can run at once. The runtime would rather exit than say.
int StartableThreads(int wanted) {
  std::vector<std::jthread> trials;
  trials.reserve(wanted);
  std::promise<void> end;
  const std::shared_future<void> ended = end.get_future().share();
  try {
    while (std::ssize(trials) < wanted) trials.emplace_back([ended] { ended.wait(); });
  } catch (const std::exception&) {
    // A thread that has been joined may count against the limit for a moment longer.
    wanted = static_cast<int>(trials.size() / 2);
  }
  end.set_value();
  return wanted;
}

}  // namespace

StandingTeam::StandingTeam(int helpers) {
  assert(current() == nullptr);
  queue_.KeepOpen();
  if (const int startable = StartableThreads(helpers); startable > 0) {
    std::promise<int> started;
    std::future<int> count = started.get_future();
    opener_ = std::thread(
        [this, startable, started = std::move(started)]() mutable { Stand(startable, started); });
    helpers_ = count.get();
  }
  standing_team = this;
}

StandingTeam::~StandingTeam() {
  standing_team = nullptr;
  queue_.LetClose();
  if (opener_.joinable()) opener_.join();
}

StandingTeam* StandingTeam::current() { return standing_team; }

void StandingTeam::Stand(int helpers, std::promise<int>& started) {
  omp_set_dynamic(0);
#pragma omp parallel num_threads(helpers)
  {
    if (omp_get_thread_num() == 0) started.set_value(omp_get_num_threads());
    queue_.Serve();
  }
}

void StandingTeam::Lend(int threads, absl::FunctionRef<void(int thread)> work) {
  const std::thread::id lender = std::this_thread::get_id();
  std::atomic<int> joined = 0;
  queue_.Share([&] { work(std::this_thread::get_id() == lender ? 0 : ++joined); }, threads - 1);
}

}  // namespace cutd
