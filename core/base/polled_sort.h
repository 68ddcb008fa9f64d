#pragma once

#include <algorithm>
#include <functional>

#include "core/base/stoppable.h"

namespace cutd {

// Sorts as std::ranges::sort does, but fails soon after the work is stopped. The values are then
// of no use: some may be there twice, and others lost.
template <class Values, class Less = std::ranges::less, class Key = std::identity>
absl::Status PolledSort(const Context& context, Values& values, Less less = {}, Key key = {}) {
  return Stoppable(context, [&] {
    std::ranges::sort(values, Polling(less), key);
    return absl::OkStatus();
  });
}

}  // namespace cutd
