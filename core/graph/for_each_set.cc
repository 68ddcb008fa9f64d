#include "core/graph/for_each_set.h"

#include "core/base/polled_sort.h"
#include "core/base/status.h"

namespace cutd {

absl::Status ForEachSet(const VertexSets& sets, CountedTask task, Counters& counters,
                        const Context& context) {
  Array<size_t> order = CountingUp<size_t>(sets.size());
  CUTD_RETURN_IF_ERROR(
      PolledSort(context, order, {}, [&](size_t i) { return std::pair(-std::ssize(sets[i]), i); }));
  return ForEachTask(
      order.size(), [&](size_t i, Counters& own) { return task(order[i], own); }, counters,
      context);
}

}  // namespace cutd
