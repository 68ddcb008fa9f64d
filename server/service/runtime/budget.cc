#include "server/service/runtime/budget.h"

#include <algorithm>

#include "core/base/format_bytes.h"
#include "core/base/status.h"

namespace cutd::server {

absl::StatusOr<Budget> FitBudget(Budget wanted, const Machine& machine) {
  constexpr int kLeastThreads = kOwnThreads + 8;
  constexpr size_t kSmallStack = size_t{1} << 20;

  Budget budget = wanted;
  if (budget.threads == 0) budget.threads = machine.processors;
  if (budget.memory == 0) budget.memory = std::max(machine.memory / 4 * 3, kLeastMemory);
  int all_threads = machine.threads;
  if (machine.address_space != SIZE_MAX) {
    // Half is for reserved memory and a quarter for stacks. The rest is for what is not reserved,
    // since gRPC cannot survive a failed allocation.
    constexpr size_t kLeastSpace = 2 * kLeastMemory;
    if (machine.address_space < kLeastSpace) {
      return ResourceExhausted(
          "the limit on address space (ulimit -v or -d) leaves {}, and cutd needs {}",
          FormatBytes(machine.address_space), FormatBytes(kLeastSpace));
    }
    budget.memory = std::min(budget.memory, machine.address_space / 2);
    budget.stack_bytes = kSmallStack;
    all_threads = std::min<size_t>(all_threads, machine.address_space / 4 / kSmallStack);
  }
  if (all_threads < kLeastThreads) {
    return ResourceExhausted(
        "the limit on threads (ulimit -u or pids.max) is {}, and cutd needs {}", all_threads,
        kLeastThreads);
  }
  budget.threads = std::min(budget.threads, (all_threads - kOwnThreads) / 2);
  budget.seats = std::min(budget.seats, all_threads - kOwnThreads - budget.threads);
  return budget;
}

}  // namespace cutd::server
