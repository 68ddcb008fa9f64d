#include "core/base/huge_pages.h"

#include <sys/mman.h>

#include <cstdint>
#include <map>
#include <new>
#include <set>
#include <span>

#include "core/base/parallel/mutex.h"

namespace cutd {
namespace {

constexpr size_t kCacheLine = 64;
constexpr size_t kBasePage = size_t{64} << 10;  // The largest of x86-64 and ARM64.
constexpr size_t kHugePage = size_t{2} << 20;

// Smaller blocks come from the heap. Under a sanitizer all do, since it watches only the heap.
#ifdef CUTD_SANITIZED
constexpr size_t kSmallestBlock = SIZE_MAX;
#else
constexpr size_t kSmallestBlock = size_t{32} << 10;
#endif

size_t RoundUp(size_t bytes, size_t unit) { return (bytes + unit - 1) / unit * unit; }

size_t ToBoundary(const char* address, size_t page) {
  return -reinterpret_cast<uintptr_t>(address) % page;
}

// Maps one huge page too many, then trims both ends to start on a boundary.
char* MapHugePages(size_t bytes) {
  void* mapping =
      mmap(nullptr, bytes + kHugePage, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) throw std::bad_alloc();
  const size_t lead = kHugePage - reinterpret_cast<uintptr_t>(mapping) % kHugePage;
  char* pages = static_cast<char*>(mapping) + lead;
  munmap(mapping, lead);
  if (lead < kHugePage) munmap(pages + bytes, kHugePage - lead);
  madvise(pages, bytes, MADV_HUGEPAGE);
  return pages;
}

// Best fit over free ranges that merge with their neighbours.
class FreeRanges {
 public:
  char* Take(size_t bytes) {
    const Lock lock(mutex_);
    const auto fit = by_size_.lower_bound({bytes, nullptr});
    if (fit == by_size_.end()) {
      const size_t mapped = RoundUp(bytes, kHugePage);
      char* block = MapHugePages(mapped);
      Insert(block + bytes, mapped - bytes);
      return block;
    }
    const auto [size, block] = *fit;
    Erase(block, size);
    Insert(block + bytes, size - bytes);
    return block;
  }

  void Give(char* block, size_t bytes) {
    Lock lock(mutex_);
    if (const auto after = by_address_.find(block + bytes); after != by_address_.end()) {
      bytes += Erase(after->first, after->second);
    }
    if (auto before = by_address_.lower_bound(block); before != by_address_.begin()) {
      if (--before; before->first + before->second == block) {
        block = before->first;
        bytes += Erase(before->first, before->second);
      }
    }
    Insert(block, bytes);
    lock.unlock();
    Trim();
  }

  void Limit(size_t bytes) {
    Lock lock(mutex_);
    limit_ = bytes;
    lock.unlock();
    Trim();
  }

 private:
  void Insert(char* block, size_t bytes) noexcept ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_) {
    if (bytes == 0) return;
    try {
      by_size_.emplace(bytes, block);
      total_ += bytes;
      by_address_.emplace(block, bytes);
    } catch (const std::bad_alloc&) {
      // With no memory even for a note of it, the range is lost or stays unmerged.
    }
  }

  size_t Erase(char* block, size_t bytes) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_) {
    by_size_.erase({bytes, block});
    by_address_.erase(block);
    total_ -= bytes;
    return bytes;
  }

  // Unmapping is slow, so it happens outside the lock.
  void Trim() {
    for (std::span<char> pages; !(pages = TakeSurplus()).empty();)
      munmap(pages.data(), pages.size());
  }

  // Whole pages from the end of the largest range, huge ones if it has any. None within the limit.
  std::span<char> TakeSurplus() {
    const Lock lock(mutex_);
    if (total_ <= limit_) return {};
    const auto [size, block] = *by_size_.rbegin();
    const size_t page = size >= ToBoundary(block, kHugePage) + kHugePage ? kHugePage : kBasePage;
    const size_t lead = ToBoundary(block, page);
    if (size < lead + page) return {};
    const size_t whole = (size - lead) / page * page;
    const size_t dropped = std::min(whole, RoundUp(total_ - limit_, page));
    Erase(block, size);
    Insert(block, lead + whole - dropped);
    Insert(block + lead + whole, size - lead - whole);
    return {block + lead + whole - dropped, dropped};
  }

  Mutex mutex_;
  std::map<char*, size_t> by_address_ ABSL_GUARDED_BY(mutex_);
  std::set<std::pair<size_t, char*>> by_size_ ABSL_GUARDED_BY(mutex_);
  size_t total_ ABSL_GUARDED_BY(mutex_) = 0;
  size_t limit_ ABSL_GUARDED_BY(mutex_) = size_t{256} << 20;
};

FreeRanges& TheFreeRanges() {
  static auto* ranges = new FreeRanges;  // Never destroyed: static arrays may outlive it.
  return *ranges;
}

}  // namespace

void* AllocateBlock(size_t bytes) {
  if (bytes < kSmallestBlock) return ::operator new(bytes);
  return TheFreeRanges().Take(RoundUp(bytes, kCacheLine));
}

void FreeBlock(void* block, size_t bytes) noexcept {
  if (bytes < kSmallestBlock) return ::operator delete(block);
  TheFreeRanges().Give(static_cast<char*>(block), RoundUp(bytes, kCacheLine));
}

void KeepFreedMemory(size_t most_bytes) { TheFreeRanges().Limit(most_bytes); }

}  // namespace cutd
