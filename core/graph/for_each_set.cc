#include "core/graph/for_each_set.h"

#include <algorithm>

#include "core/base/stoppable.h"

namespace cutd {

absl::Status ForEachSet(const VertexSets& sets, CountedTask task, Counters& counters,
                        const Context& context) {
  return Stoppable(context, [&]() -> absl::Status {
    Array<size_t> order = CountingUp<size_t>(sets.size());
    std::ranges::sort(order, Polling(),
                      [&](size_t i) { return std::pair(-std::ssize(sets[i]), i); });
    return ForEachTask(
        order.size(), [&](size_t i, Counters& own) { return task(order[i], own); }, counters,
        context);
  });
}

}  // namespace cutd
