// What all calls of the client library take and give. Vertices are given by name.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "core/base/decimal.h"

namespace cutd::client {

// An edge with its capacity, flow or weight.
struct Edge {
  std::string tail;
  std::string head;
  Decimal amount;

  bool operator==(const Edge&) const = default;
};

struct Progress {
  std::string stage;
  uint64_t done = 0;
  uint64_t total = 0;  // 0 if it is unknown.
};

// How an answer was found.
struct SolveStats {
  std::string algorithm;
  double seconds = 0;  // On the server, without waiting and sending.
  int threads = 0;
  std::vector<std::pair<std::string, int64_t>> counters;  // Those that are not 0.
};

struct CallOptions {
  int threads = 0;             // The most to use. 0 leaves it to the server.
  double timeout_seconds = 0;  // 0 for no limit.
  // Raising it, from any thread or a signal handler, cancels the call and the server's work.
  const std::atomic<bool>* stop = nullptr;
  std::function<void(const Progress&)> on_progress;  // Runs on the calling thread.
  // Errors and notices name options as cutctl's flags, and not as the fields of LoadOptions.
  bool advise_flags = false;

  bool stopped() const { return stop != nullptr && stop->load(std::memory_order_relaxed); }
};

}  // namespace cutd::client
