#include "client/cli/output/output.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "core/base/status.h"

namespace cutd::cli {
namespace {

mode_t NewFileMode() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

}  // namespace

absl::StatusOr<std::unique_ptr<Output>> Output::Create(const std::string& path) {
  auto output = std::make_unique<Output>();
  if (path == "-") return output;
  output->path_ = path;

  struct stat existing {};
  const bool exists = stat(path.c_str(), &existing) == 0;
  if (exists && !S_ISREG(existing.st_mode)) {
    output->descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (exists && access(path.c_str(), W_OK) != 0) {
    output->descriptor_ = -1;
  } else {
    std::error_code error;
    const std::filesystem::path linked = std::filesystem::canonical(path, error);
    if (!error) output->path_ = linked;
    std::string draft = std::filesystem::path(output->path_).replace_filename(".cutctl-XXXXXX");
    output->descriptor_ = mkostemp(draft.data(), O_CLOEXEC);
    if (output->descriptor_ >= 0) {
      output->draft_ = draft;
      fchmod(output->descriptor_, exists ? existing.st_mode & 0777 : NewFileMode());
    }
  }
  if (output->descriptor_ >= 0) return output;
  output->error_ = errno;
  return output->Failure();
}

Output::~Output() {
  if (!path_.empty() && descriptor_ >= 0) close(descriptor_);
  if (!draft_.empty()) unlink(draft_.c_str());
}

void Output::Flush() {
  for (std::string_view rest = buffer_; !rest.empty() && error_ == 0;) {
    const ssize_t written = write(descriptor_, rest.data(), rest.size());
    if (written < 0) {
      error_ = errno;
    } else {
      rest.remove_prefix(written);
    }
  }
  buffer_.clear();
}

absl::Status Output::Finish() {
  Flush();
  if (error_ == 0 && !draft_.empty()) {
    if (fsync(descriptor_) == 0 && std::rename(draft_.c_str(), path_.c_str()) == 0) {
      draft_.clear();
    } else {
      error_ = errno;
    }
  }
  return error_ == 0 ? absl::OkStatus() : Failure();
}

absl::Status Output::Failure() const {
  return FailedPrecondition("cannot write {}: {}",
                            path_.empty() ? "the standard output" : Quoted(path_),
                            std::strerror(error_));
}

}  // namespace cutd::cli
