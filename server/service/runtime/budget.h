// How much of a machine the daemon plans to use.
#pragma once

#include <absl/status/statusor.h>

#include "server/service/runtime/machine.h"

namespace cutd::server {

inline constexpr size_t kLeastMemory = size_t{48} << 20;
// For gRPC itself, polling, accepting, timers, and calls that take no seat, such as for status.
inline constexpr int kOwnThreads = 16;

struct Budget {
  int threads = 0;  // For work.
  int seats = 0;    // Jobs in hand, each with a thread of its own.
  size_t memory = 0;
  // If not 0, address space is scarce, and each thread's stack gets only this.
  size_t stack_bytes = 0;
};

// Fills in the threads and the memory where `wanted` has 0, and cuts all of it down to the limits
// past which the system would refuse threads or memory. Fails if those leave too little.
absl::StatusOr<Budget> FitBudget(Budget wanted, const Machine& machine);

}  // namespace cutd::server
