#include "server/transport/address.h"

#include <absl/strings/numbers.h>
#include <netdb.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>

#include <array>
#include <cstdlib>

#include "core/base/status.h"

namespace cutd::server {
namespace {

constexpr size_t kLongestSocketPath = sizeof(sockaddr_un::sun_path) - 1;

bool IsLoopback(const addrinfo& host) {
  if (host.ai_family == AF_INET) {
    return ntohl(reinterpret_cast<const sockaddr_in*>(host.ai_addr)->sin_addr.s_addr) >> 24 == 127;
  }
  return IN6_IS_ADDR_LOOPBACK(&reinterpret_cast<const sockaddr_in6*>(host.ai_addr)->sin6_addr);
}

bool IsListenedOn(const std::string& path) {
  sockaddr_un address{.sun_family = AF_UNIX};
  path.copy(address.sun_path, kLongestSocketPath);
  const Descriptor trial(socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
  return connect(trial.get(), reinterpret_cast<sockaddr*>(&address), sizeof address) == 0 ||
         errno != ECONNREFUSED;
}

// gRPC reads an address as a URI.
std::string SocketUri(const std::string& path) {
  std::string uri = path.starts_with("//") ? "unix://" : "unix:";
  for (const char c : path) {
    uri += c == '%' || c == '?' || c == '#' ? fmt::format("%{:02X}", int{c}) : std::string(1, c);
  }
  return uri;
}

}  // namespace

absl::StatusOr<std::unique_ptr<Address>> Address::Claim(const std::string& text) {
  auto address = std::make_unique<Address>();
  if (text.starts_with("unix:")) {
    CUTD_RETURN_IF_ERROR(address->ClaimSocket(text.substr(text.starts_with("unix:///") ? 7 : 5)));
  } else {
    CUTD_RETURN_IF_ERROR(address->ClaimPort(text));
  }
  return address;
}

absl::StatusOr<std::unique_ptr<Address>> Address::ClaimPrivate() {
  constexpr std::string_view kSocket = "/cutd.sock";
  auto address = std::make_unique<Address>();
  const std::array<const char*, 3> places = {getenv("XDG_RUNTIME_DIR"), getenv("TMPDIR"), "/tmp"};
  for (const char* place : places) {
    if (place == nullptr || *place != '/') continue;
    std::string folder = fmt::format("{}/cutd-XXXXXX", place);
    if (folder.size() + kSocket.size() > kLongestSocketPath) continue;
    if (mkdtemp(folder.data()) == nullptr) continue;
    address->private_folder_ = folder;
    CUTD_RETURN_IF_ERROR(address->ClaimSocket(folder.append(kSocket)));
    return address;
  }
  return SystemError("make a temporary folder for the socket");
}

absl::Status Address::ClaimSocket(const std::string& path) {
  if (path.empty() || path.size() > kLongestSocketPath) {
    return InvalidArgument("a socket's path has 1 to {} bytes, and {} has {}", kLongestSocketPath,
                           Quoted(path), path.size());
  }
  const std::string described = "the socket " + Quoted(path);
  CUTD_ASSIGN_OR_RETURN(lock_, LockFile(path + ".lock", described));
  // gRPC removes whatever socket it finds in its way.
  if (struct stat facts{};
      lstat(path.c_str(), &facts) == 0 && (!S_ISSOCK(facts.st_mode) || IsListenedOn(path))) {
    unlink((path + ".lock").c_str());
    return FailedPrecondition("cannot listen on {}: something else is there", described);
  }
  socket_path_ = path;
  text_ = SocketUri(path);
  return absl::OkStatus();
}

absl::Status Address::ClaimPort(const std::string& text) {
  const size_t colon = text.rfind(':');
  uint32_t port = 0;
  if (colon == std::string::npos || colon == 0 ||
      !absl::SimpleAtoi(text.substr(colon + 1), &port) || port > UINT16_MAX) {
    return InvalidArgument("{} is neither HOST:PORT nor unix:PATH", Quoted(text));
  }
  std::string host = text.substr(0, colon);
  if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);

  const addrinfo wanted{.ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  if (const int error = getaddrinfo(host.c_str(), std::to_string(port).c_str(), &wanted, &found)) {
    return InvalidArgument("cannot listen on {}: {}", Quoted(text), gai_strerror(error));
  }
  const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> owned(found, freeaddrinfo);
  // Given several addresses, gRPC would settle for those that no other daemon has.
  const addrinfo* chosen = found;
  while (chosen != nullptr && chosen->ai_family != AF_INET) chosen = chosen->ai_next;
  if (chosen == nullptr) chosen = found;

  // gRPC would not say why it fails.
  const Descriptor trial(socket(chosen->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0));
  const int yes = 1;
  if (!trial.valid() || setsockopt(trial.get(), SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) != 0 ||
      bind(trial.get(), chosen->ai_addr, chosen->ai_addrlen) != 0) {
    return SystemError("listen on " + Quoted(text));
  }
  std::array<char, NI_MAXHOST> number{};
  getnameinfo(chosen->ai_addr, chosen->ai_addrlen, number.data(), number.size(), nullptr, 0,
              NI_NUMERICHOST);
  text_ = chosen->ai_family == AF_INET ? fmt::format("{}:{}", number.data(), port)
                                       : fmt::format("[{}]:{}", number.data(), port);
  local_ = IsLoopback(*chosen);
  return absl::OkStatus();
}

void Address::SetPort(int port) {
  if (socket_path_.empty()) text_.replace(text_.rfind(':') + 1, text_.size(), std::to_string(port));
}

void Address::RemoveFiles() {
  if (!socket_path_.empty()) {
    unlink(socket_path_.c_str());
    unlink((socket_path_ + ".lock").c_str());
  }
  if (!private_folder_.empty()) rmdir(private_folder_.c_str());
}

}  // namespace cutd::server
