// Preloaded into cutd, it stands between the daemon and the C library: the one seam for faults.
#include <dlfcn.h>
#include <fcntl.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <new>

#include "tests/server/faults/plan.h"

namespace {

using cutd::test::FaultPlan;

FaultPlan* plan = nullptr;

[[gnu::constructor]] void MapPlan() {
  const int file = open(getenv("CUTD_FAULTS"), O_RDWR | O_CLOEXEC);
  plan = static_cast<FaultPlan*>(
      mmap(nullptr, sizeof(FaultPlan), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0));
}

bool Fails(FaultPlan::Call call, int error) {
  if (plan == nullptr) return false;
  const int size = plan->trace_size;
  const bool repeats = call == FaultPlan::kWrite && size > 0 && plan->trace[size - 1] == call;
  const bool on_disk = call != FaultPlan::kAllocate && call != FaultPlan::kStartThread;
  if (on_disk && !repeats && size < std::ssize(plan->trace)) {
    plan->trace[size] = call;
    plan->trace_size = size + 1;
  }
  if (plan->failing != call) return false;
  if (const int left = plan->countdown--; plan->lasting ? left > 1 : left != 1) return false;
  errno = error;
  return true;
}

template <class Function>
Function* Real(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
ssize_t write(int file, const void* bytes, size_t size) {
  static auto* real = Real<decltype(write)>("write");
  struct stat facts {};
  const bool stored = file > STDERR_FILENO && fstat(file, &facts) == 0 && S_ISREG(facts.st_mode);
  return stored && Fails(FaultPlan::kWrite, ENOSPC) ? -1 : real(file, bytes, size);
}

int fsync(int file) {
  static auto* real = Real<decltype(fsync)>("fsync");
  return Fails(FaultPlan::kSync, EIO) ? -1 : real(file);
}

int renameat(int from_folder, const char* from, int to_folder, const char* to) noexcept {
  static auto* real = Real<decltype(renameat)>("renameat");
  return Fails(FaultPlan::kRename, EIO) ? -1 : real(from_folder, from, to_folder, to);
}

int unlinkat(int folder, const char* name, int flags) noexcept {
  static auto* real = Real<decltype(unlinkat)>("unlinkat");
  return Fails(FaultPlan::kUnlink, EIO) ? -1 : real(folder, name, flags);
}

void* mmap(void* place, size_t size, int access, int flags, int file, off_t offset) noexcept {
  static auto* real = Real<decltype(mmap)>("mmap");
  if (Fails(FaultPlan::kAllocate, ENOMEM)) return MAP_FAILED;
  return real(place, size, access, flags, file, offset);
}

int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*run)(void*),
                   void* argument) noexcept {
  static auto* real = Real<decltype(pthread_create)>("pthread_create");
  return Fails(FaultPlan::kStartThread, EAGAIN) ? EAGAIN : real(thread, attributes, run, argument);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

// Small blocks never fail here, since gRPC cannot survive that.
void* operator new(size_t size) {
  static auto* real = Real<void*(size_t)>("_Znwm");
  if (size >= 12'000 && Fails(FaultPlan::kAllocate, ENOMEM)) throw std::bad_alloc();
  return real(size);
}
