#include "core/base/array.h"

#include <sys/mman.h>

#include <cstdint>

namespace cutd {
namespace {

constexpr size_t kPage = size_t{64} << 10;  // The largest base page of x86-64 and ARM64.
constexpr size_t kHugePage = size_t{2} << 20;

#if defined(__SANITIZE_ADDRESS__)
constexpr size_t kSmallestMapping = SIZE_MAX;  // The sanitizer guards only the heap.
#else
constexpr size_t kSmallestMapping = kHugePage / 2;
#endif

size_t RoundUp(size_t bytes, size_t unit) { return (bytes + unit - 1) / unit * unit; }

// A last huge page is taken only if at least half of it is used.
size_t MappedSize(size_t bytes) {
  return RoundUp(bytes, bytes % kHugePage >= kHugePage / 2 ? kHugePage : kPage);
}

}  // namespace

void* AllocateBlock(size_t bytes) {
  if (bytes < kSmallestMapping) return ::operator new(bytes);
  // Maps a huge page too much, then trims both ends to start on a huge page's boundary.
  const size_t size = MappedSize(bytes);
  void* mapping =
      mmap(nullptr, size + kHugePage, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) throw std::bad_alloc();
  const auto address = reinterpret_cast<uintptr_t>(mapping);
  const size_t lead = RoundUp(address, kHugePage) - address;
  char* block = static_cast<char*>(mapping) + lead;
  if (lead > 0) munmap(mapping, lead);
  munmap(block + size, kHugePage - lead);
  madvise(block, size, MADV_HUGEPAGE);
  return block;
}

void FreeBlock(void* block, size_t bytes) noexcept {
  if (bytes < kSmallestMapping) {
    ::operator delete(block);
  } else {
    munmap(block, MappedSize(bytes));
  }
}

}  // namespace cutd
