#include "server/net/link.h"

#include <netdb.h>
#include <openssl/err.h>
#include <openssl/ssl.h>
#include <poll.h>
#include <sys/socket.h>

#include <algorithm>
#include <array>

#include "core/base/status.h"

namespace cutd::server {
namespace {

int MillisecondsUntil(Clock::time_point deadline) {
  const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
  return static_cast<int>(std::clamp<int64_t>(left.count(), 0, INT32_MAX));
}

std::string PeerOf(int socket) {
  sockaddr_storage address{};
  socklen_t size = sizeof address;
  auto* generic = reinterpret_cast<sockaddr*>(&address);
  std::array<char, NI_MAXHOST> host{};
  std::array<char, NI_MAXSERV> port{};
  if (getpeername(socket, generic, &size) != 0 || address.ss_family == AF_UNIX) return "unix:";
  getnameinfo(generic, size, host.data(), host.size(), port.data(), port.size(),
              NI_NUMERICHOST | NI_NUMERICSERV);
  std::string_view name = host.data();
  constexpr std::string_view kMapped = "::ffff:";
  if (name.starts_with(kMapped)) name.remove_prefix(kMapped.size());
  return name.find(':') == std::string_view::npos
             ? fmt::format("ipv4:{}:{}", name, port.data())
             : fmt::format("ipv6:%5B{}%5D:{}", name, port.data());
}

std::string PemOf(X509* certificate) {
  const std::unique_ptr<BIO, decltype(&BIO_free)> pem(BIO_new(BIO_s_mem()), BIO_free);
  if (certificate == nullptr || !pem || PEM_write_bio_X509(pem.get(), certificate) != 1) return "";
  char* text = nullptr;
  const size_t size = BIO_get_mem_data(pem.get(), &text);
  return {text, size};
}

}  // namespace

Link::Link(int socket) : socket_(socket), peer_(PeerOf(socket)) {}

Link::~Link() { SSL_free(tls_); }

std::string_view Link::host() const {
  return peer_.starts_with("ipv") ? std::string_view(peer_).substr(0, peer_.rfind(':')) : "";
}

bool Link::MayRetry(int result, int16_t plain_event) {
  if (tls_ == nullptr) {
    blocked_on_ = plain_event;
    return result < 0 && (errno == EAGAIN || errno == EINTR);
  }
  const int error = SSL_get_error(tls_, result);
  ERR_clear_error();
  blocked_on_ = error == SSL_ERROR_WANT_WRITE ? POLLOUT : POLLIN;
  return error == SSL_ERROR_WANT_READ || error == SSL_ERROR_WANT_WRITE;
}

bool Link::AwaitUnblocked(Clock::time_point deadline) const {
  pollfd wanted{socket_, blocked_on_, 0};
  return Clock::now() < deadline && poll(&wanted, 1, MillisecondsUntil(deadline)) != 0;
}

bool Link::Handshake(const TlsContext& tls, Clock::time_point deadline) {
  tls_ = SSL_new(tls.get());
  if (tls_ == nullptr || SSL_set_fd(tls_, socket_) != 1) return false;
  SSL_set_mode(tls_, SSL_MODE_ENABLE_PARTIAL_WRITE);
  for (int result = 0; (result = SSL_accept(tls_)) != 1;) {
    if (!MayRetry(result, POLLIN) || !AwaitUnblocked(deadline)) return false;
  }
  certificate_ = PemOf(SSL_get0_peer_certificate(tls_));
  return true;
}

absl::StatusOr<size_t> Link::Receive(std::span<char> room) {
  const int size = tls_ != nullptr ? SSL_read(tls_, room.data(), static_cast<int>(room.size()))
                                   : static_cast<int>(recv(socket_, room.data(), room.size(), 0));
  if (size > 0) return size;
  if (MayRetry(size, POLLIN)) return 0;
  return absl::CancelledError("the client has closed the connection");
}

bool Link::Await(bool receiving, Clock::time_point deadline, int wake) const {
  std::array<pollfd, 2> wanted{{{socket_, receiving ? blocked_on_ : int16_t{POLLRDHUP}, 0},  //
                                {wake, POLLIN, 0}}};
  poll(wanted.data(), wanted.size(), MillisecondsUntil(deadline));
  return receiving || wanted[0].revents == 0;
}

bool Link::Send(std::string_view bytes, Clock::duration patience) {
  while (!bytes.empty()) {
    const int most = static_cast<int>(std::min<size_t>(bytes.size(), 1 << 20));
    const int size = tls_ != nullptr
                         ? SSL_write(tls_, bytes.data(), most)
                         : static_cast<int>(send(socket_, bytes.data(), most, MSG_NOSIGNAL));
    if (size > 0) {
      bytes.remove_prefix(size);
    } else if (!MayRetry(size, POLLOUT) || !AwaitUnblocked(Clock::now() + patience)) {
      return false;
    }
  }
  return true;
}

void Link::Linger(Clock::time_point deadline) {
  if (tls_ != nullptr) SSL_shutdown(tls_);
  shutdown(socket_, SHUT_WR);
  blocked_on_ = POLLIN;
  std::array<char, 16384> discarded{};
  while (AwaitUnblocked(deadline) && recv(socket_, discarded.data(), discarded.size(), 0) > 0) {
  }
}

}  // namespace cutd::server
