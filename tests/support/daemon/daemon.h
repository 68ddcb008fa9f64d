// A real cutd process for a test, on a socket of its own unless the flags have --listen.
// CUTD_PROGRAMS names the folder of another build to take it from.
#pragma once

#include <sys/resource.h>
#include <sys/types.h>

#include <csignal>
#include <map>
#include <string>
#include <vector>

#include "tests/support/scratch_folder.h"

namespace cutd::test {

class Daemon {
 public:
  // Returns once it serves or has ended. `environment` adds settings of the form NAME=VALUE, and
  // `limits` are those of setrlimit().
  explicit Daemon(std::vector<std::string> flags = {}, std::vector<std::string> environment = {},
                  const std::map<int, rlim_t>& limits = {});
  Daemon(const Daemon&) = delete;
  // Stops it, and fails the test if it had crashed.
  ~Daemon();

  // Empty if it refused to start.
  const std::string& address() const { return address_; }
  pid_t pid() const { return pid_; }
  // All of its standard error so far.
  std::string log() const { return ReadWholeFile(folder_ / "log"); }
  // Whether it was built with AddressSanitizer, which takes much memory of its own.
  bool sanitized() const;

  void Signal(int number) const;
  void CloseInput();
  // Waits for its end. Returns its exit status, or minus the signal that ended it.
  int Wait();
  int Stop(int number = SIGTERM) { return Signal(number), Wait(); }

 private:
  ScratchFolder folder_;
  pid_t pid_ = 0;  // 0 once it has been waited for.
  int input_ = -1;
  int status_ = 0;
  std::string address_;
};

}  // namespace cutd::test
