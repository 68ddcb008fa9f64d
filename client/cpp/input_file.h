// A file, a pipe or standard input, read in such a way that a stalled one can be given up.
#pragma once

#include <absl/status/statusor.h>

#include <cstdint>
#include <memory>
#include <string>

#include "client/cpp/types.h"

namespace cutd::client {

class InputFile {
 public:
  // "-" is standard input.
  static absl::StatusOr<std::unique_ptr<InputFile>> Open(const std::string& path);

  InputFile() = default;
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  uint64_t size() const { return size_; }  // 0 if it is unknown.

  // Replaces `bytes` by the next ones, up to `most`; by none at the end.
  absl::Status Read(size_t most, std::string& bytes, const CallOptions& call);

 private:
  absl::Status Failure(int error) const;

  std::string path_;
  int descriptor_ = -1;
  uint64_t size_ = 0;
};

// For small files: it refuses one of more than 2 GiB.
absl::StatusOr<std::string> ReadWholeFile(const std::string& path, const CallOptions& call = {});

}  // namespace cutd::client
