#pragma once

#include <absl/base/internal/sysinfo.h>

#include <atomic>

namespace cutd::client {

// Call it before opening a TCP channel, or one of several that connect together may fail with
// "No such file or directory".
//
// gRPC 1.51 takes locks between connect() and reading its errno. The first time that threads queue
// for a lock, Abseil looks for the processor's frequency in a file that most machines lack, which
// overwrites errno. This has it look beforehand. It takes some milliseconds, which a program with a
// single channel is spared.
inline void SettleAbseil() {
  static std::atomic_flag has_channel;
  if (has_channel.test_and_set()) absl::base_internal::NominalCPUFrequency();
}

}  // namespace cutd::client
