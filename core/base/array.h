// The container for anything that grows with a graph.
//
// Array<T> is a std::vector with two differences. Array<T>(n) and resize(n) leave plain values
// uninitialised; pass a value to have them filled. And large arrays sit on reused huge pages.
#pragma once

#include <cstddef>
#include <new>
#include <utility>
#include <vector>

#include "core/base/huge_pages.h"

namespace cutd {

template <class T>
struct ArrayAllocator {
  static_assert(alignof(T) <= 16);
  using value_type = T;

  ArrayAllocator() = default;
  template <class U>
  explicit ArrayAllocator(const ArrayAllocator<U>& /*other*/) {}

  T* allocate(size_t count) { return static_cast<T*>(AllocateBlock(count * sizeof(T))); }
  void deallocate(T* block, size_t count) noexcept { FreeBlock(block, count * sizeof(T)); }

  template <class U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }

  bool operator==(const ArrayAllocator&) const = default;
};

template <class T>
using Array = std::vector<T, ArrayAllocator<T>>;

template <class T, class Allocator>
size_t BytesOf(const std::vector<T, Allocator>& values) {
  return values.capacity() * sizeof(T);
}

}  // namespace cutd
