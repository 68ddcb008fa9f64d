#pragma once

#include "core/base/parallel/for_each_task.h"
#include "core/graph/vertex_sets.h"

namespace cutd {

// ForEachTask with one task a set, the largest first, so that the threads end together.
absl::Status ForEachSet(const VertexSets& sets, CountedTask task, Counters& counters,
                        const Context& context);

}  // namespace cutd
