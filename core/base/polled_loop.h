#pragma once

#include <cstddef>

#include "core/base/context.h"

namespace cutd {

// Calls step(i) for each i in [0, count), in order, and fails soon after the work is stopped.
template <class Step>
absl::Status PolledLoop(const Context& context, size_t count, Step&& step) {
  for (size_t i = 0; i < count; ++i) {
    if (context.stopped()) [[unlikely]]
      return context.CheckStop();
    step(i);
  }
  return absl::OkStatus();
}

}  // namespace cutd
