#include "server/service/runtime/memory_limit.h"

#include "core/base/format_bytes.h"
#include "core/base/status.h"

namespace cutd::server {

absl::Status MemoryLimit::Acquire(size_t bytes, std::string_view purpose) {
  if (TryAcquire(bytes)) return absl::OkStatus();
  // What can never fit costs nobody their caches.
  if (bytes <= limit_ && evict_ && evict_([&] { return TryAcquire(bytes); })) {
    return absl::OkStatus();
  }
  ++refusals_;
  return ResourceExhausted(
      "not enough memory for {}: it needs {} more, and {} of the server's {} (--memory-limit) are "
      "in use",
      purpose, FormatBytes(bytes), FormatBytes(reserved_), FormatBytes(limit_));
}

bool MemoryLimit::TryAcquire(size_t bytes) {
  size_t held = reserved_;
  while (bytes <= limit_ - held) {
    if (reserved_.compare_exchange_weak(held, held + bytes)) return true;
  }
  return false;
}

}  // namespace cutd::server
