// What a test and the library that it preloads into cutd share, in the file named by CUTD_FAULTS.
#pragma once

#include <array>
#include <atomic>

namespace cutd::test {

struct FaultPlan {
  // The calls of the C library that can be made to fail.
  enum Call : char {
    kWrite = 'w',
    kSync = 's',
    kRename = 'r',
    kUnlink = 'u',
    kAllocate = 'a',
    kStartThread = 't'
  };

  std::atomic<Call> failing;
  std::atomic<int> countdown;  // The call that takes it from 1 to 0 fails.
  std::atomic<bool> lasting;   // So do all after it.
  // The calls on the disk so far. A run of writes counts once.
  std::atomic<int> trace_size;
  std::array<char, 256> trace;
};

}  // namespace cutd::test
