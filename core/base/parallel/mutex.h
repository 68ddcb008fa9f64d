// A standard mutex and lock that clang's thread safety analysis can follow.
//
// Mark what a Mutex protects with ABSL_GUARDED_BY, and a function that runs under it with
// ABSL_EXCLUSIVE_LOCKS_REQUIRED; `./dev lint` checks both. The analysis does not see into lambdas,
// so wait on a condition variable in a loop. Abseil's own Mutex is not used since ThreadSanitizer
// cannot follow Debian's build of it.
#pragma once

#include <absl/base/thread_annotations.h>

#include <mutex>

namespace cutd {

class ABSL_LOCKABLE Mutex : public std::mutex {};

// It is a std::unique_lock, so a std::condition_variable can wait on it.
class ABSL_SCOPED_LOCKABLE Lock : public std::unique_lock<std::mutex> {
 public:
  explicit Lock(Mutex& mutex) ABSL_EXCLUSIVE_LOCK_FUNCTION(mutex) : unique_lock(mutex) {}
  ~Lock() ABSL_UNLOCK_FUNCTION() {}

  void lock() ABSL_EXCLUSIVE_LOCK_FUNCTION() { unique_lock::lock(); }
  void unlock() ABSL_UNLOCK_FUNCTION() { unique_lock::unlock(); }
};

}  // namespace cutd
