#include "server/net/address.h"

#include <absl/strings/numbers.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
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

std::string NumericText(const addrinfo& address) {
  std::array<char, NI_MAXHOST> host{};
  std::array<char, NI_MAXSERV> port{};
  getnameinfo(address.ai_addr, address.ai_addrlen, host.data(), host.size(), port.data(),
              port.size(), NI_NUMERICHOST | NI_NUMERICSERV);
  return address.ai_family == AF_INET ? fmt::format("{}:{}", host.data(), port.data())
                                      : fmt::format("[{}]:{}", host.data(), port.data());
}

bool IsListenedOn(sockaddr_un address) {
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
  sockaddr_un address{.sun_family = AF_UNIX};
  path.copy(address.sun_path, kLongestSocketPath);
  if (struct stat facts{};
      lstat(path.c_str(), &facts) == 0 && (!S_ISSOCK(facts.st_mode) || IsListenedOn(address))) {
    unlink((path + ".lock").c_str());
    return FailedPrecondition("cannot listen on {}: something else is there", described);
  }
  socket_path_ = path;
  text_ = SocketUri(path);
  unlink(path.c_str());  // Left by a daemon that was killed.
  socket_ = Descriptor(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
  if (bind(socket_.get(), reinterpret_cast<sockaddr*>(&address), sizeof address) != 0) {
    return SystemError("listen on " + described);
  }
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
  // Of a name's addresses, every daemon takes the same one: that of IPv4, if there is any.
  const addrinfo* chosen = found;
  while (chosen != nullptr && chosen->ai_family != AF_INET) chosen = chosen->ai_next;
  if (chosen == nullptr) chosen = found;

  socket_ = Descriptor(socket(chosen->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0));
  // Connections inherit these. Keepalives end those of machines that went away while idle.
  const int yes = 1;
  setsockopt(socket_.get(), SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  setsockopt(socket_.get(), SOL_SOCKET, SO_KEEPALIVE, &yes, sizeof yes);
  setsockopt(socket_.get(), IPPROTO_TCP, TCP_NODELAY, &yes, sizeof yes);
  socklen_t size = chosen->ai_addrlen;
  if (!socket_.valid() || bind(socket_.get(), chosen->ai_addr, size) != 0 ||
      getsockname(socket_.get(), chosen->ai_addr, &size) != 0) {
    return SystemError("listen on " + Quoted(text));
  }
  text_ = NumericText(*chosen);
  local_ = IsLoopback(*chosen);
  return absl::OkStatus();
}

absl::StatusOr<int> Address::Listen(unsigned mode) {
  if (!socket_path_.empty() && chmod(socket_path_.c_str(), mode) != 0) {
    return SystemError("set the socket's mode");
  }
  if (listen(socket_.get(), SOMAXCONN) != 0) return SystemError("listen on " + Quoted(text_));
  return socket_.get();
}

void Address::RemoveFiles() {
  if (!socket_path_.empty()) {
    unlink(socket_path_.c_str());
    unlink((socket_path_ + ".lock").c_str());
  }
  if (!private_folder_.empty()) rmdir(private_folder_.c_str());
}

}  // namespace cutd::server
