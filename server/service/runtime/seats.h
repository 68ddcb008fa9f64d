// The limit on jobs in hand. Each has a thread of its own, if only to wait on.
//
// A caller gets another seat only while it holds fewer than are left. The first can so take half
// of them, the next a quarter, and a newcomer finds one. Thread-safe.
#pragma once

#include <absl/status/statusor.h>

#include <map>
#include <memory>

#include "core/base/parallel/mutex.h"
#include "server/service/runtime/caller.h"

namespace cutd::server {

class Seats {
 public:
  struct Vacate {
    void operator()(const std::string* identity) const { seats->Free(*identity); }
    Seats* seats;
  };
  // Held until it is destroyed or reset.
  using Seat = std::unique_ptr<const std::string, Vacate>;

  explicit Seats(int count) : count_(count), left_(count) {}

  // Fails with RESOURCE_EXHAUSTED.
  absl::StatusOr<Seat> Take(const Caller& caller);

 private:
  void Free(const std::string& identity);

  const int count_;
  Mutex mutex_;
  int left_ ABSL_GUARDED_BY(mutex_);
  std::map<std::string, int> held_ ABSL_GUARDED_BY(mutex_);  // By identity. A seat points to a key.
};

}  // namespace cutd::server
