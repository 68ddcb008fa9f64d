#include "server/service/runtime/thread_room.h"

#include "core/base/status.h"

namespace cutd::server {

absl::Status ThreadRoom::Hold(int count) {
  try {
    while (std::ssize(threads_) < count) threads_.emplace_back([ended = ended_] { ended.wait(); });
  } catch (const std::system_error&) {
    return ResourceExhausted(
        "the system allows only {} more threads (ulimit -u or pids.max), and cutd needs {}",
        threads_.size(), count);
  }
  return absl::OkStatus();
}

}  // namespace cutd::server
