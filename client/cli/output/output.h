// Buffered output to the standard stream, or to a file that appears whole or not at all.
#pragma once

#include <absl/status/statusor.h>
#include <fmt/core.h>

#include <memory>
#include <string>
#include <string_view>

namespace cutd::cli {

// Writing never fails; Finish() reports the first error.
class Output {
 public:
  Output() = default;  // Standard output.
  // Writes beside `path` until Finish() puts the file in place. Devices and pipes are written
  // directly, and "-" is standard output.
  static absl::StatusOr<std::unique_ptr<Output>> Create(const std::string& path);

  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  void Write(std::string_view text) {
    buffer_ += text;
    if (buffer_.size() >= kBufferBytes) Flush();
  }
  void Write(char letter) { buffer_ += letter; }
  std::string& buffer() { return buffer_; }  // To append to.

  template <class... Args>
  void Print(fmt::format_string<Args...> format, Args&&... args) {
    Write(fmt::format(format, std::forward<Args>(args)...));
  }

  absl::Status Finish();

 private:
  static constexpr size_t kBufferBytes = 1 << 16;
  static constexpr int kStandardOutput = 1;

  void Flush();
  absl::Status Failure() const;

  int descriptor_ = kStandardOutput;
  int error_ = 0;
  std::string buffer_;
  std::string path_;
  std::string draft_;  // Empty unless a rename is due.
};

}  // namespace cutd::cli
