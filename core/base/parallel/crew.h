// Threads that stand by for many short parallel steps, such as the rounds of push-relabel.
//
// A step has a fixed number of parts. The thread that calls Run, the leader, announces the step by
// raising a counter. Each other thread then claims its own part, the same in every step, so that
// the part's data stays in one core's cache. The leader claims every part that is still free.
//
// Each part thus runs exactly once in each step, whichever threads take part, and a step never
// waits for a thread that is asleep or has no core. A step costs a few cache misses, where an
// OpenMP barrier would cost a system call. Idle threads spin briefly, then sleep.
#pragma once

#include <absl/functional/function_ref.h>

#include <atomic>
#include <cstdint>
#include <exception>
#include <optional>
#include <vector>

namespace cutd {

class Crew {
 public:
  using Work = absl::FunctionRef<uint64_t(int)>;

  // Calls lead(crew) on this thread, with up to `parts` - 1 others standing by until it returns.
  static void Assemble(int parts, absl::FunctionRef<void(Crew&)> lead);

  // Calls work(part) once for every part and adds up the results. If any throws, so does this, once
  // all have ended.
  uint64_t Run(Work work);

 private:
  static constexpr uint32_t kDismissed = UINT32_MAX;

  struct alignas(128) Part {
    std::atomic<uint32_t> begun = 0;  // The last step in which a thread took it.
    std::atomic<uint32_t> ended = 0;
    uint64_t result = 0;
    std::exception_ptr failure;
  };

  explicit Crew(int parts) : parts_(parts) {}

  void StandBy(int part);
  void Announce(uint32_t step);
  void TryPart(int part, uint32_t step);

  std::vector<Part> parts_;
  alignas(128) std::atomic<uint32_t> step_ = 0;
  std::optional<Work> work_;
};

}  // namespace cutd
