// The one budget from which uploads, graphs, workspaces, trees and replies reserve their memory.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string>

#include "core/base/memory.h"

namespace cutd::server {

class MemoryLimit : public MemoryBudget {
 public:
  // Frees what can be made again, the cheapest first, until enough() holds. Says whether it did.
  using Evict = std::function<bool(const std::function<bool()>& enough)>;

  explicit MemoryLimit(size_t limit) : limit_(limit) {}

  // Call it while no other thread uses the budget.
  void SetEviction(Evict evict) { evict_ = std::move(evict); }

  absl::Status Acquire(size_t bytes, std::string_view purpose) override;
  void Release(size_t bytes) override { reserved_ -= bytes; }

  size_t limit() const { return limit_; }
  size_t reserved() const { return reserved_; }
  uint64_t refusals() const { return refusals_; }

 private:
  bool TryAcquire(size_t bytes);

  const size_t limit_;
  Evict evict_;
  std::atomic<size_t> reserved_ = 0;
  std::atomic<uint64_t> refusals_ = 0;
};

}  // namespace cutd::server
