#pragma once

#include <algorithm>
#include <cstddef>

#include "core/base/context.h"

namespace cutd {

// Calls step(i) for each i in [0, count), in order, and fails soon after the work is stopped.
// A step should take well under a microsecond on average.
template <class Step>
absl::Status PolledLoop(const Context& context, size_t count, Step&& step) {
  constexpr size_t kStepsPerPoll = 8192;
  for (size_t begin = 0; begin < count; begin += kStepsPerPoll) {
    if (context.stopped()) return context.CheckStop();
    const size_t end = std::min(count, begin + kStepsPerPoll);
    for (size_t i = begin; i < end; ++i) step(i);
  }
  return absl::OkStatus();
}

}  // namespace cutd
