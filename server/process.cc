#include "server/process.h"

#include <malloc.h>
#include <poll.h>
#include <pthread.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>

#include "core/base/huge_pages.h"

namespace cutd::server {
namespace {

// The daemon's threads go by --threads alone, whatever a cluster has set for OpenMP programs. With
// OMP_PROC_BIND or OMP_PLACES the runtime would pin this thread, and so all that it starts, to one
// processor. It does that as it is loaded, so this runs earlier still, when the C library is not
// ready either: it hides each variable by spoiling its name.
__attribute__((no_sanitize("address", "undefined"))) void HideOpenMpSettings(int /*argc*/,
                                                                             char** /*argv*/,
                                                                             char** environment) {
  for (; *environment != nullptr; ++environment) {
    char* name = *environment + (**environment == 'G' ? 1 : 0);  // OMP_, GOMP_ and KMP_.
    if ((name[0] == 'O' || name[0] == 'K') && name[1] == 'M' && name[2] == 'P' && name[3] == '_') {
      name[0] = '_';
    }
  }
}
[[gnu::used, gnu::section(".preinit_array")]] constexpr auto kBeforeLibraries = &HideOpenMpSettings;

}  // namespace

void TuneAllocators(const Budget& budget) {
  const size_t memory_limit = budget.memory;
  constexpr size_t kMiB = size_t{1} << 20;
  KeepFreedMemory(std::min(memory_limit / 16, 256 * kMiB));
  // Every arena keeps free memory of its own, and each call may run on another thread.
  mallopt(M_ARENA_MAX, static_cast<int>(std::clamp<size_t>(memory_limit >> 29, 1, 8)));
  mallopt(M_MMAP_THRESHOLD, static_cast<int>(std::min(memory_limit / 64, 32 * kMiB)));
  mallopt(M_TRIM_THRESHOLD, static_cast<int>(std::min(memory_limit / 64, 64 * kMiB)));
  if (budget.stack_bytes == 0) return;
  mallopt(M_ARENA_MAX, 1);  // Any other takes 64 MiB of address space at a time.
  pthread_attr_t threads;
  pthread_attr_init(&threads);
  pthread_attr_setstacksize(&threads, budget.stack_bytes);
  pthread_setattr_default_np(&threads);
  pthread_attr_destroy(&threads);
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
