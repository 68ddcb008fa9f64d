// Where readers get their bytes, and where writers put theirs.
#pragma once

#include <absl/status/statusor.h>

#include <memory>
#include <string>
#include <string_view>
#include <utility>

namespace cutd {

// Calls never overlap, and all come from the thread that called the reader.
class ByteSource {
 public:
  virtual ~ByteSource() = default;

  // The next bytes, however many, valid until the next call. Empty only at the end, after which
  // it is not called again. A failure ends the read with that status.
  virtual absl::StatusOr<std::string_view> Next() = 0;
};

class StringSource : public ByteSource {
 public:
  explicit StringSource(std::string_view bytes) : bytes_(bytes) {}
  absl::StatusOr<std::string_view> Next() override { return std::exchange(bytes_, {}); }

 private:
  std::string_view bytes_;
};

absl::StatusOr<std::unique_ptr<ByteSource>> OpenFile(const std::string& path);
// Reads an open file or pipe, and closes it in the end. `name` is for messages.
std::unique_ptr<ByteSource> AdoptFile(int descriptor, std::string name);

class ByteSink {
 public:
  virtual ~ByteSink() = default;

  // Gets at most 1 MiB at a time. A failure ends the writing with that status.
  virtual absl::Status Write(std::string_view bytes) = 0;
};

class StringSink : public ByteSink {
 public:
  absl::Status Write(std::string_view bytes) override {
    text_ += bytes;
    return absl::OkStatus();
  }
  const std::string& text() const { return text_; }

 private:
  std::string text_;
};

}  // namespace cutd
