#include "core/base/parallel/crew.h"

#include <thread>
#include <utility>

#include "core/base/parallel/threads.h"

namespace cutd {
namespace {

// Some tens of microseconds: about what it costs to put a thread to sleep and wake it again.
constexpr int kSpins = 4000;

template <class Ready>
bool SpinUntil(Ready ready) {
  for (int spin = 0; spin < kSpins; ++spin) {
    if (ready()) return true;
#if defined(__x86_64__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    asm volatile("isb");
#endif
  }
  return false;
}

}  // namespace

void Crew::Assemble(int parts, absl::FunctionRef<void(Crew&)> lead) {
  Crew crew(parts);
  OnThreads(parts, [&](int thread) {
    if (thread > 0) return crew.StandBy(thread);
    try {
      lead(crew);
    } catch (...) {
      crew.Announce(kDismissed);
      throw;
    }
    crew.Announce(kDismissed);
  });
}

uint64_t Crew::Run(Work work) {
  const uint32_t step = (step_.load(std::memory_order_relaxed) + 1) % kDismissed;
  work_.emplace(work);
  Announce(step);
  for (size_t part = 0; part < parts_.size(); ++part) TryPart(static_cast<int>(part), step);
  uint64_t sum = 0;
  std::exception_ptr failure;
  for (Part& part : parts_) {
    const auto ended = [&] { return part.ended.load(std::memory_order_acquire) == step; };
    while (!SpinUntil(ended)) std::this_thread::yield();
    sum += part.result;
    if (part.failure) failure = std::exchange(part.failure, nullptr);
  }
  if (failure) std::rethrow_exception(failure);
  return sum;
}

void Crew::StandBy(int part) {
  for (uint32_t seen = 0;;) {
    if (!SpinUntil([&] { return step_.load(std::memory_order_relaxed) != seen; })) step_.wait(seen);
    seen = step_.load(std::memory_order_acquire);
    if (seen == kDismissed) return;
    TryPart(part, seen);
  }
}

void Crew::Announce(uint32_t step) {
  step_.store(step);
  step_.notify_all();
}

// Every part is taken in every step, so a thread that comes too late for `step` fails to take it.
void Crew::TryPart(int part, uint32_t step) {
  Part& state = parts_[part];
  uint32_t previous = (step == 0 ? kDismissed : step) - 1;
  if (!state.begun.compare_exchange_strong(previous, step, std::memory_order_relaxed)) return;
  try {
    state.result = (*work_)(part);
  } catch (...) {
    state.failure = std::current_exception();
  }
  state.ended.store(step, std::memory_order_release);
}

}  // namespace cutd
