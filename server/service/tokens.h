// Bearer tokens from a file, each on a line of the form "read|write TOKEN [LABEL]".
//
// Only digests are kept, and a token is compared with all of them in constant time. No message
// ever quotes the file or a token. Thread-safe.
#pragma once

#include <absl/status/statusor.h>

#include <array>
#include <string>
#include <vector>

#include "core/base/parallel/mutex.h"

namespace cutd::server {

class Tokens {
 public:
  struct Holder {
    std::string label;
    bool may_write = false;
  };

  // Takes the file's tokens in place of the present ones, or fails and keeps those.
  absl::Status Load(const std::string& path);
  void Add(std::string_view token, Holder holder);
  // `authorization` is the metadata's value, or empty. Fails with UNAUTHENTICATED.
  absl::StatusOr<Holder> Identify(std::string_view authorization) const;

 private:
  using Digest = std::array<unsigned char, 32>;
  static Digest DigestOf(std::string_view token);

  mutable Mutex mutex_;
  std::vector<std::pair<Digest, Holder>> known_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace cutd::server
