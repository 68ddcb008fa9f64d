// Independent tasks that may fail, spread over a context's threads.
#pragma once

#include <absl/functional/function_ref.h>

#include "core/base/context.h"
#include "core/base/counters.h"

namespace cutd {

// Does the task of this index, and adds its work to the counters.
using CountedTask = absl::FunctionRef<absl::Status(size_t index, Counters& counters)>;

// Starts the tasks below `count` in order, each on the next thread that is free. Within a task,
// ThreadNumber() is below both `count` and the context's threads. After a failure no more are
// started, and that of the earliest task is returned.
absl::Status ForEachTask(size_t count, CountedTask task, Counters& counters,
                         const Context& context);

}  // namespace cutd
