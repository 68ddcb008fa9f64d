#include "server/process.h"

#include <malloc.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>

#include "core/base/huge_pages.h"
#include "server/service/runtime/machine.h"

namespace cutd::server {
namespace {

// Idle OpenMP threads spin for milliseconds by default, on processors that other work was granted.
// This is short enough to waste little, and long enough to bridge the gap between two regions.
// It runs before the runtime reads its environment, since that is linked into the program.
[[gnu::constructor(101)]] void ShortenOpenMpSpinning() {
  if (getenv("OMP_WAIT_POLICY") != nullptr) return;
  setenv("GOMP_SPINCOUNT", "2000", /*replace=*/0);
  setenv("KMP_BLOCKTIME", "0", /*replace=*/0);
}

}  // namespace

void TuneAllocators(size_t memory_limit) {
  constexpr size_t kMiB = size_t{1} << 20;
  KeepFreedMemory(std::min(memory_limit / 16, 256 * kMiB));
  // Every arena keeps free memory of its own, and each call may run on another thread.
  mallopt(M_ARENA_MAX, static_cast<int>(std::clamp<size_t>(memory_limit >> 29, 1, 8)));
  mallopt(M_MMAP_THRESHOLD, static_cast<int>(std::min(memory_limit / 64, 32 * kMiB)));
  mallopt(M_TRIM_THRESHOLD, static_cast<int>(std::min(memory_limit / 64, 64 * kMiB)));
}

void TrimHeap(size_t reserved, size_t memory_limit) {
  if (ResidentBytes() > reserved + std::min(memory_limit / 8, size_t{512} << 20)) malloc_trim(0);
}

void PrepareProcess() {
  umask(077);
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  if (rlimit files{}; getrlimit(RLIMIT_NOFILE, &files) == 0) {
    files.rlim_cur = files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
  }
}

Orders::Orders(bool is_private) : is_private_(is_private) {
  sigset_t taken;
  sigemptyset(&taken);
  for (const int number : {SIGTERM, SIGINT, SIGHUP}) sigaddset(&taken, number);
  sigprocmask(SIG_BLOCK, &taken, nullptr);
  if (is_private) sigdelset(&taken, SIGINT);
  signals_ = Descriptor(signalfd(-1, &taken, SFD_CLOEXEC));
}

Orders::Order Orders::Await() {
  for (;;) {
    std::array<pollfd, 2> inputs = {{{signals_.get(), POLLIN, 0}, {STDIN_FILENO, POLLIN, 0}}};
    if (poll(inputs.data(), is_private_ ? 2 : 1, -1) < 0) continue;
    signalfd_siginfo received{};
    if (inputs[0].revents != 0 && read(signals_.get(), &received, sizeof received) > 0) {
      return received.ssi_signo == SIGHUP ? kReload : kStop;
    }
    if (inputs[1].revents != 0 && read(STDIN_FILENO, &received, sizeof received) <= 0) return kStop;
  }
}

void ExitWithin(unsigned seconds) {
  signal(SIGALRM, [](int /*number*/) { _exit(0); });
  alarm(seconds);
}

}  // namespace cutd::server
