// What cutd sets up for its process as a whole.
#pragma once

#include <absl/status/statusor.h>

#include <cstddef>

#include "server/service/runtime/budget.h"
#include "server/service/runtime/descriptor.h"

namespace cutd::server {

// Keeps some freed memory for reuse, since fresh pages are slow, but not enough to pass the limit.
// Call it before any thread starts.
void TuneAllocators(const Budget& budget);
// Gives the heap's free pages back if the process holds much more than it has reserved.
void TrimHeap(size_t reserved, size_t memory_limit);

// Keeps files to this user, allows many connections, and lets no failed write end the process.
void PrepareProcess();

// The requests that reach a daemon from outside of gRPC. Make it before any thread.
class Orders {
 public:
  enum Order { kStop, kReload };

  // A private daemon stops when its standard input ends, and leaves Ctrl-C to its owner.
  explicit Orders(bool is_private);
  Order Await();

 private:
  const bool is_private_;
  Descriptor signals_;
};

// Ends the process with status 0 after this long, whatever it is doing.
void ExitWithin(unsigned seconds);

}  // namespace cutd::server
