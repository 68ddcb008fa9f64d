#include "client/cpp/input_file.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "core/base/status.h"

namespace cutd::client {

absl::StatusOr<std::unique_ptr<InputFile>> InputFile::Open(const std::string& path) {
  auto file = std::make_unique<InputFile>();
  file->path_ = path;
  file->descriptor_ = path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                  : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  struct stat facts {};
  if (file->descriptor_ < 0 || fstat(file->descriptor_, &facts) != 0) return file->Failure(errno);
  if (S_ISDIR(facts.st_mode)) return file->Failure(EISDIR);
  if (S_ISREG(facts.st_mode)) file->size_ = facts.st_size - lseek(file->descriptor_, 0, SEEK_CUR);
  return file;
}

InputFile::~InputFile() {
  if (descriptor_ >= 0) close(descriptor_);
}

absl::Status InputFile::Read(size_t most, std::string& bytes, const CallOptions& call) {
  constexpr int kPollMilliseconds = 50;
  bytes.resize(most);
  while (!call.stopped()) {
    pollfd input = {.fd = descriptor_, .events = POLLIN};
    if (poll(&input, 1, kPollMilliseconds) <= 0) continue;
    const ssize_t got = read(descriptor_, bytes.data(), most);
    if (got >= 0) {
      bytes.resize(got);
      return absl::OkStatus();
    }
    if (errno != EINTR && errno != EAGAIN) return Failure(errno);
  }
  return absl::CancelledError("the call was stopped");
}

absl::Status InputFile::Failure(int error) const {
  return {error == ENOENT ? absl::StatusCode::kNotFound : absl::StatusCode::kFailedPrecondition,
          fmt::format("cannot read {}: {}", Quoted(path_), std::strerror(error))};
}

absl::StatusOr<std::string> ReadWholeFile(const std::string& path, const CallOptions& call) {
  constexpr size_t kLargestFile = size_t{2} << 30;
  CUTD_ASSIGN_OR_RETURN(const auto file, InputFile::Open(path));
  std::string whole;
  std::string piece;
  do {
    if (std::max<uint64_t>(whole.size(), file->size()) > kLargestFile) {
      return ResourceExhausted("{} is larger than 2 GiB", Quoted(path));
    }
    CUTD_RETURN_IF_ERROR(file->Read(1 << 16, piece, call));
    whole += piece;
  } while (!piece.empty());
  return whole;
}

}  // namespace cutd::client
