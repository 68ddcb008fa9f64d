// The one directory from which clients may have the server read files.
#pragma once

#include <string>

#include "server/service/runtime/descriptor.h"

namespace cutd::server {

class ImportDir {
 public:
  static absl::StatusOr<ImportDir> Open(const std::string& path);

  // Opens a regular file, by a path that is relative to the directory or starts with it. Symbolic
  // links are followed while they stay inside. Whatever leads outside is PERMISSION_DENIED, whether
  // or not something is there.
  absl::StatusOr<Descriptor> OpenFile(const std::string& path) const;

 private:
  ImportDir(Descriptor root, std::string given, std::string real)
      : root_(std::move(root)), given_path_(std::move(given)), real_path_(std::move(real)) {}

  Descriptor root_;
  std::string given_path_;  // Both are absolute, and end with a slash.
  std::string real_path_;
};

}  // namespace cutd::server
