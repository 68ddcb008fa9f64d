#include "core/base/parallel/standing_team.h"

#include <omp.h>
#include <pthread.h>

#include <atomic>
#include <cassert>
#include <cctype>
#include <cstdlib>
#include <latch>
#include <system_error>
#include <vector>

namespace cutd {
namespace {

std::atomic<StandingTeam*> standing_team = nullptr;

// The stack that OpenMP gives its threads, in bytes, or 0 for the system's default.
size_t OpenMpStackBytes() {
  const char* text = std::getenv("OMP_STACKSIZE");
  if (text == nullptr) text = std::getenv("GOMP_STACKSIZE");
  if (text == nullptr) return 0;
  char* unit = nullptr;
  const size_t number = std::strtoull(text, &unit, 10);
  while (*unit == ' ') ++unit;
  const int letter = std::toupper(static_cast<unsigned char>(*unit));
  return number << (letter == 'B' ? 0 : letter == 'M' ? 20 : letter == 'G' ? 30 : 10);
}

// How many of `wanted` more threads like OpenMP's can run at once, found by starting them. They are
// no std::threads, each of which would leave an arena of malloc behind in the address space.
int StartableThreads(int wanted) {
  std::vector<pthread_t> trials;
  trials.reserve(wanted);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  if (const size_t bytes = OpenMpStackBytes()) pthread_attr_setstacksize(&attributes, bytes);
  std::latch counted(1);
  const auto wait = [](void* latch) -> void* {
    static_cast<std::latch*>(latch)->wait();
    return nullptr;
  };
  for (pthread_t trial{};
       std::ssize(trials) < wanted && pthread_create(&trial, &attributes, wait, &counted) == 0;) {
    trials.push_back(trial);
  }
  counted.count_down();
  for (const pthread_t trial : trials) pthread_join(trial, nullptr);
  pthread_attr_destroy(&attributes);
  return static_cast<int>(trials.size());
}

}  // namespace

StandingTeam::StandingTeam(int helpers) {
  assert(current() == nullptr);
  queue_.KeepOpen();
  if (helpers > 0) {
    std::promise<int> started;
    std::future<int> count = started.get_future();
    try {
      opener_ = std::thread(
          [this, helpers, started = std::move(started)]() mutable { Stand(helpers, started); });
      helpers_ = count.get();
    } catch (const std::system_error&) {
      // Not even one thread starts, so callers work alone.
    }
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
  // This thread is the first helper. Of the room for more, half is left: a thread that has been
  // joined counts against the limits a moment longer, and the process needs other threads too.
  int others = 0;
  try {
    others = StartableThreads(2 * (helpers - 1)) / 2;
  } catch (const std::bad_alloc&) {
    // Without memory for a list of threads, there is none for their stacks.
  }
  omp_set_dynamic(0);
#pragma omp parallel num_threads(1 + others)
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
