// What a caller tells core about one piece of work: how many threads and how much memory it may
// use, whether to stop, and where to report progress.
#pragma once

#include <absl/status/statusor.h>

#include <atomic>
#include <cstdint>
#include <string_view>

#include "core/base/memory.h"

namespace cutd {

// How far long work has come. The work writes it; any thread may read it.
class Progress {
 public:
  // `stage` is a string literal. A `total` of 0 means that it is unknown.
  void Start(const char* stage, uint64_t total) {
    done_.store(0, std::memory_order_relaxed);
    total_.store(total, std::memory_order_relaxed);
    stage_.store(stage, std::memory_order_relaxed);
  }
  void Advance(uint64_t steps) { done_.fetch_add(steps, std::memory_order_relaxed); }

  const char* stage() const { return stage_.load(std::memory_order_relaxed); }
  uint64_t done() const { return done_.load(std::memory_order_relaxed); }
  uint64_t total() const { return total_.load(std::memory_order_relaxed); }

 private:
  std::atomic<const char*> stage_ = "";
  std::atomic<uint64_t> done_ = 0;
  std::atomic<uint64_t> total_ = 0;
};

inline absl::Status StoppedError() { return absl::CancelledError("the work was stopped"); }

// A small value, safe to share between threads. What it points to outlives the work.
// The default is one thread with no limits.
struct Context {
  int threads = 1;
  const std::atomic<bool>* stop = nullptr;
  MemoryBudget* memory = nullptr;
  Progress* progress = nullptr;

  // For the caller's own loops. Those of core use PollStop(): see stoppable.h.
  bool stopped() const { return stop != nullptr && stop->load(std::memory_order_relaxed); }
  absl::Status CheckStop() const { return stopped() ? StoppedError() : absl::OkStatus(); }

  absl::StatusOr<Reservation> Reserve(size_t bytes, std::string_view purpose) const {
    Reservation reservation(memory);
    if (absl::Status status = reservation.GrowTo(bytes, purpose); !status.ok()) return status;
    return reservation;
  }

  void StartStage(const char* stage, uint64_t total) const {
    if (progress != nullptr) progress->Start(stage, total);
  }
  void Advance(uint64_t steps) const {
    if (progress != nullptr) progress->Advance(steps);
  }

  // For a part of the work, whose own progress would mislead.
  Context Part(int part_threads = 1) const { return {part_threads, stop, memory, nullptr}; }
};

}  // namespace cutd
