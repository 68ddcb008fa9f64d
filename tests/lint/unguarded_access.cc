// `./dev lint` fails unless clang-tidy refuses this file, which shows that locks are checked.
#include "core/base/parallel/mutex.h"

class Tally {
 public:
  void Add() {
    const cutd::Lock lock(mutex_);
    ++count_;
  }
  int count() const { return count_; }

 private:
  cutd::Mutex mutex_;
  int count_ ABSL_GUARDED_BY(mutex_) = 0;
};
