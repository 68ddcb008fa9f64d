// Claims on a memory limit, made before the memory is used.
#pragma once

#include <absl/status/status.h>

#include <cstddef>
#include <string_view>
#include <utility>

namespace cutd {

// A limit that the caller of core may impose. Thread-safe; it outlives its reservations.
class MemoryBudget {
 public:
  virtual ~MemoryBudget() = default;

  // Fails with RESOURCE_EXHAUSTED, naming `purpose` and the figures. To make room it may evict
  // idle workspaces and cached trees, so never call it under a lock that guards those.
  virtual absl::Status Acquire(size_t bytes, std::string_view purpose) = 0;
  virtual void Release(size_t bytes) = 0;
};

// Bytes held against a budget until destruction. Keep it beside the memory that it stands for.
class Reservation {
 public:
  // Holds nothing yet. Without a budget, everything is granted.
  Reservation() = default;
  explicit Reservation(MemoryBudget* budget) : budget_(budget) {}
  Reservation(Reservation&& other) noexcept
      : budget_(other.budget_), bytes_(std::exchange(other.bytes_, 0)) {}
  Reservation& operator=(Reservation&& other) noexcept {
    std::swap(budget_, other.budget_);
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  ~Reservation() { ShrinkTo(0); }

  // Holds at least `bytes` from now on, or fails and holds what it held.
  absl::Status GrowTo(size_t bytes, std::string_view purpose);
  void ShrinkTo(size_t bytes);

  size_t bytes() const { return bytes_; }

 private:
  MemoryBudget* budget_ = nullptr;
  size_t bytes_ = 0;
};

}  // namespace cutd
