#include "core/io/bytes.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "core/base/array.h"
#include "core/base/status.h"

namespace cutd {
namespace {

absl::Status FileError(std::string_view name, int error) {
  const std::string message =
      fmt::format("cannot read {}: {}", Quoted(name), std::generic_category().message(error));
  if (error == ENOENT) return absl::NotFoundError(message);
  return error == EACCES ? absl::PermissionDeniedError(message)
                         : absl::InvalidArgumentError(message);
}

class FileSource : public ByteSource {
 public:
  FileSource(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}
  FileSource(const FileSource&) = delete;
  FileSource& operator=(const FileSource&) = delete;
  ~FileSource() override { close(descriptor_); }

  absl::StatusOr<std::string_view> Next() override {
    for (;;) {
      const ssize_t size = read(descriptor_, buffer_.data(), buffer_.size());
      if (size >= 0) return std::string_view(buffer_.data(), size);
      if (errno != EINTR) return FileError(name_, errno);
    }
  }

 private:
  int descriptor_;
  std::string name_;
  Array<char> buffer_ = Array<char>(size_t{256} << 10);
};

}  // namespace

absl::StatusOr<std::unique_ptr<ByteSource>> OpenFile(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return FileError(path, errno);
  return AdoptFile(descriptor, path);
}

std::unique_ptr<ByteSource> AdoptFile(int descriptor, std::string name) {
  return std::make_unique<FileSource>(descriptor, std::move(name));
}

}  // namespace cutd
