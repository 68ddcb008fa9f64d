#include "server/service/runtime/descriptor.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <cerrno>
#include <system_error>

#include "core/base/status.h"

namespace cutd::server {

absl::Status SystemError(std::string_view action) {
  const int error = errno;
  const bool full = error == ENOSPC || error == EDQUOT || error == EFBIG;
  return {full ? absl::StatusCode::kResourceExhausted : absl::StatusCode::kUnavailable,
          fmt::format("cannot {}: {}", action, std::generic_category().message(error))};
}

absl::StatusOr<Descriptor> LockFile(const std::string& path, std::string_view guarded) {
  const std::string action = fmt::format("lock {}", guarded);
  for (;;) {
    Descriptor file(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0600));
    if (!file.valid()) return SystemError(action);
    if (flock(file.get(), LOCK_EX | LOCK_NB) != 0) {
      if (errno != EWOULDBLOCK) return SystemError(action);
      return FailedPrecondition("{} is in use by another cutd", guarded);
    }
    // The last holder may have removed the file between our opening and locking it.
    struct stat held {};
    if (fstat(file.get(), &held) != 0) return SystemError(action);
    if (held.st_nlink > 0) return file;
  }
}

}  // namespace cutd::server
