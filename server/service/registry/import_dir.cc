// The path is walked one step at a time from open directories, and the kernel never follows a link
// or "..". So nothing that is renamed meanwhile can lead outside.
#include "server/service/registry/import_dir.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <climits>
#include <filesystem>
#include <vector>

#include "core/base/status.h"

namespace cutd::server {
namespace {

constexpr int kMostLinks = 40;

absl::Status OutsideImportDir(const std::string& path) {
  return absl::PermissionDeniedError(
      fmt::format("{} leads outside of the server's import directory", Quoted(path)));
}

absl::Status CannotImport(const std::string& path) {
  if (errno == ENOENT || errno == ENOTDIR || errno == ENAMETOOLONG) {
    return NotFound("there is no file {} in the server's import directory", Quoted(path));
  }
  if (errno == EACCES)
    return absl::PermissionDeniedError("the server may not read " + Quoted(path));
  return SystemError("open " + Quoted(path));
}

std::string TakeStep(std::string& rest) {
  std::string step = rest.substr(0, rest.find('/'));
  rest.erase(0, rest.find_first_not_of('/', step.size()));
  return step;
}

}  // namespace

absl::StatusOr<ImportDir> ImportDir::Open(const std::string& path) {
  Descriptor root(open(path.c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC));
  if (!root.valid()) return SystemError("open the import directory " + Quoted(path));
  return ImportDir(std::move(root), std::filesystem::absolute(path).lexically_normal() / "",
                   std::filesystem::canonical(path) / "");
}

absl::StatusOr<Descriptor> ImportDir::OpenFile(const std::string& path) const {
  if (path.size() >= PATH_MAX || path.find('\0') != std::string::npos) {
    return InvalidArgument("{} is not a path", Quoted(path));
  }
  std::vector<Descriptor> folders;  // From below the root down to where the walk is.
  std::string rest = path;
  for (int links = 0; !rest.empty();) {
    if (rest.starts_with('/')) {
      const std::string& root = rest.starts_with(real_path_) ? real_path_ : given_path_;
      if (!rest.starts_with(root)) return OutsideImportDir(path);
      rest.replace(0, root.size(), "./");
      folders.clear();
    }
    const std::string step = TakeStep(rest);
    if (step == ".") continue;
    if (step == "..") {
      if (folders.empty()) return OutsideImportDir(path);
      folders.pop_back();
      continue;
    }
    const int here = folders.empty() ? root_.get() : folders.back().get();
    std::array<char, PATH_MAX> target{};
    if (const ssize_t size = readlinkat(here, step.c_str(), target.data(), PATH_MAX); size > 0) {
      if (++links > kMostLinks) return InvalidArgument("{} is a loop of links", Quoted(path));
      rest.insert(0, std::string(target.data(), size) + (rest.empty() ? "" : "/"));
      continue;
    }
    // Without O_NONBLOCK, opening a pipe would wait for its writer.
    const int mode = rest.empty() ? O_RDONLY | O_NONBLOCK | O_NOCTTY : O_PATH | O_DIRECTORY;
    Descriptor opened(openat(here, step.c_str(), mode | O_NOFOLLOW | O_CLOEXEC));
    if (!opened.valid()) return CannotImport(path);
    struct stat facts {};
    if (rest.empty() && fstat(opened.get(), &facts) == 0 && S_ISREG(facts.st_mode)) return opened;
    folders.push_back(std::move(opened));
  }
  return InvalidArgument("{} is not a regular file", Quoted(path));
}

}  // namespace cutd::server
