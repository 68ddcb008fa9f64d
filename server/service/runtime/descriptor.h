// Open files, and the errors of system calls.
#pragma once

#include <absl/status/statusor.h>
#include <unistd.h>

#include <string>
#include <string_view>
#include <utility>

namespace cutd::server {

// Closes a file descriptor in the end.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(other.Release()) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() {
    if (valid()) close(number_);
  }

  bool valid() const { return number_ >= 0; }
  int get() const { return number_; }
  int Release() { return std::exchange(number_, -1); }

 private:
  int number_ = -1;
};

// "cannot ACTION: " and what errno says. A full disk is RESOURCE_EXHAUSTED, the rest UNAVAILABLE.
absl::Status SystemError(std::string_view action);

// Locks a file, which it creates, for as long as the result or the process lives. If another
// process holds it, the error says that `guarded` is in use.
absl::StatusOr<Descriptor> LockFile(const std::string& path, std::string_view guarded);

}  // namespace cutd::server
