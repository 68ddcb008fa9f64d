#pragma once

#include <algorithm>
#include <functional>

#include "core/base/context.h"

namespace cutd {

// Sorts as std::ranges::sort does, but fails soon after the work is stopped. The values are then
// of no use: some may be there twice, and others lost.
template <class Values, class Less = std::ranges::less, class Key = std::identity>
absl::Status PolledSort(const Context& context, Values& values, Less less = {}, Key key = {}) {
  struct Stopped : std::exception {};
  const auto polling_less = [&](const auto& a, const auto& b) {
    if (context.stopped()) throw Stopped();
    return less(a, b);
  };
  try {
    std::ranges::sort(values, polling_less, key);
  } catch (const Stopped&) {
    return absl::CancelledError("the work was stopped");
  }
  return absl::OkStatus();
}

}  // namespace cutd
