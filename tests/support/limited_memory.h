#pragma once

#include <algorithm>
#include <mutex>

#include "core/base/memory.h"
#include "core/base/status.h"

namespace cutd::test {

// A plain memory limit that remembers its peak.
class LimitedMemory : public MemoryBudget {
 public:
  explicit LimitedMemory(size_t limit) : limit_(limit) {}

  absl::Status Acquire(size_t bytes, std::string_view purpose) override {
    const std::lock_guard lock(mutex_);
    if (bytes > limit_ - held_) return ResourceExhausted("no room for {}", purpose);
    peak_ = std::max(peak_, held_ += bytes);
    return absl::OkStatus();
  }
  void Release(size_t bytes) override {
    const std::lock_guard lock(mutex_);
    held_ -= bytes;
  }

  // Read these once the work has ended.
  size_t held() const { return held_; }
  size_t peak() const { return peak_; }

 private:
  const size_t limit_;
  std::mutex mutex_;  // Guards held_ and peak_.
  size_t held_ = 0;
  size_t peak_ = 0;
};

}  // namespace cutd::test
