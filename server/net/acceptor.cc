#include "server/net/acceptor.h"

#include <poll.h>
#include <sys/resource.h>
#include <sys/socket.h>

#include "server/service/runtime/clock.h"
#include "server/service/runtime/descriptor.h"
#include "server/service/runtime/guard.h"
#include "server/service/runtime/log.h"

namespace cutd::server {
namespace {

// A new descriptor is the lowest that is free, so its number tells how many are in use.
absl::Status CheckSpareDescriptors(const Descriptor& newest) {
  rlimit files{};
  getrlimit(RLIMIT_NOFILE, &files);
  if (static_cast<rlim_t>(newest.get()) < files.rlim_cur / 8 * 7) return absl::OkStatus();
  return ResourceExhausted("most of the {} file descriptors are in use", files.rlim_cur);
}

}  // namespace

Acceptor::Acceptor(int socket, std::function<void(int connection)> adopt)
    : socket_(socket), adopt_(std::move(adopt)), thread_(&Acceptor::Work, this) {}

Acceptor::~Acceptor() {
  ending_ = true;
  shutdown(socket_, SHUT_RDWR);  // Ends the thread's wait.
  thread_.join();
}

void Acceptor::Work() {
  for (Clock::time_point next_warning;;) {
    // If accept4() did the waiting, it would pick its descriptor long before the connection came.
    pollfd arrival{socket_, POLLIN, 0};
    poll(&arrival, 1, -1);
    Descriptor connection(accept4(socket_, nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC));
    if (ending_) return;
    const bool accepted = connection.valid();
    Guarded([&] {
      const absl::Status status =
          accepted ? CheckSpareDescriptors(connection) : SystemError("accept a connection");
      if (status.ok()) {
        adopt_(connection.Release());
      } else if (Clock::now() >= next_warning) {
        next_warning = Clock::now() + std::chrono::seconds(10);
        Log(LogLevel::kWarning, "connections_refused", {{"error", MessageOf(status)}});
      }
      return absl::OkStatus();
    }).IgnoreError();
    if (!accepted) std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
}

}  // namespace cutd::server
