// The container for anything that grows with a graph.
//
// Array<T> is like a std::vector of plain values, with three differences. Array<T>(n), resize(n)
// and emplace_back() leave values uninitialised unless T has defaults; pass a value to have them
// filled. Large arrays sit on reused huge pages. And a long fill or copy calls PollStop() as it
// goes, and then leaves the array valid but short.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "core/base/huge_pages.h"
#include "core/base/stoppable.h"

namespace cutd {

template <class T>
class Array {
 public:
  using value_type = T;
  using size_type = size_t;
  using reference = T&;
  using const_reference = const T&;
  using iterator = T*;
  using const_iterator = const T*;

  Array() = default;
  // These delegate, so that the destructor runs if they throw.
  explicit Array(size_t count) : Array() { resize(count); }
  Array(size_t count, const T& value) : Array() { resize(count, value); }
  template <std::random_access_iterator Iterator>
  Array(Iterator first, Iterator last) : Array() {
    assign(first, last);
  }
  Array(std::initializer_list<T> values) : Array(values.begin(), values.end()) {}
  Array(const Array& other) : Array(other.begin(), other.end()) {}
  Array(Array&& other) noexcept { swap(other); }
  Array& operator=(const Array& other) {
    if (this != &other) assign(other.begin(), other.end());
    return *this;
  }
  Array& operator=(Array&& other) noexcept {
    Array(std::move(other)).swap(*this);
    return *this;
  }
  ~Array() {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= 16);
    if (begin_ != nullptr) FreeBlock(begin_, capacity() * sizeof(T));
  }

  size_t size() const { return end_ - begin_; }
  size_t capacity() const { return limit_ - begin_; }
  bool empty() const { return end_ == begin_; }
  T* data() { return begin_; }
  T* begin() { return begin_; }
  T* end() { return end_; }
  const T* data() const { return begin_; }
  const T* begin() const { return begin_; }
  const T* end() const { return end_; }
  T& operator[](size_t index) { return assert(index < size()), begin_[index]; }
  T& front() { return assert(!empty()), *begin_; }
  T& back() { return assert(!empty()), end_[-1]; }
  const T& operator[](size_t index) const { return assert(index < size()), begin_[index]; }
  const T& front() const { return assert(!empty()), *begin_; }
  const T& back() const { return assert(!empty()), end_[-1]; }
  bool operator==(const Array& other) const { return std::ranges::equal(*this, other); }

  void reserve(size_t count) {
    if (count > capacity()) MoveToRoomFor(count);
  }
  void shrink_to_fit() {
    if (size() < capacity()) MoveToRoomFor(size());
  }

  void resize(size_t count) {
    if (count > capacity()) Grow(count);
    if (std::is_trivially_default_constructible_v<T> || count <= size()) {
      end_ = begin_ + count;
    } else {
      Extend(count - size(),
             [](T* to, size_t n) { std::uninitialized_default_construct_n(to, n); });
    }
  }
  void resize(size_t count, T value) {
    if (count <= size()) return resize(count);
    Extend(count - size(), [&](T* to, size_t n) { std::uninitialized_fill_n(to, n, value); });
  }
  void assign(size_t count, T value) {
    clear();
    resize(count, value);
  }
  // Neither here nor in append() may the values be the array's own.
  template <std::random_access_iterator Iterator>
  void assign(Iterator first, Iterator last) {
    clear();
    Extend(last - first, [&](T* to, size_t n) {
      std::uninitialized_copy_n(first, n, to);
      first += n;
    });
  }
  void append(std::span<const T> values) {
    Extend(values.size(), [&](T* to, size_t n) {
      std::uninitialized_copy_n(values.data(), n, to);
      values = values.subspan(n);
    });
  }

  [[gnu::always_inline]] T& emplace_back() { return *::new (Next()) T; }
  [[gnu::always_inline]] void push_back(T value) { ::new (Next()) T(value); }
  [[gnu::always_inline]] T pop_back() { return assert(!empty()), *--end_; }
  void erase(T* first, T* last) { end_ = std::move(last, end_, first); }
  void clear() { end_ = begin_; }

  void swap(Array& other) noexcept {
    std::swap(begin_, other.begin_);
    std::swap(end_, other.end_);
    std::swap(limit_, other.limit_);
  }

 private:
  [[gnu::always_inline]] void* Next() {
    if (end_ == limit_) [[unlikely]]
      Grow(size() + 1);
    return end_++;
  }

  // Adds `count` values, of which write(place, n) makes the next n.
  template <class Write>
  void Extend(size_t count, Write write) {
    constexpr size_t kStretch = (size_t{128} << 10) / sizeof(T);
    if (count > capacity() - size()) Grow(size() + count);
    for (; count > kStretch; count -= kStretch, end_ += kStretch) {
      PollStop();
      write(end_, kStretch);
    }
    write(end_, count);
    end_ += count;
  }

  [[gnu::noinline]] void Grow(size_t least) { MoveToRoomFor(std::max(least, 2 * size())); }

  void MoveToRoomFor(size_t count) {
    if (count > PTRDIFF_MAX / sizeof(T)) throw std::bad_alloc();
    Array moved;
    if (count > 0) moved.end_ = moved.begin_ = static_cast<T*>(AllocateBlock(count * sizeof(T)));
    moved.limit_ = moved.begin_ + count;
    moved.append(*this);
    swap(moved);
  }

  T* begin_ = nullptr;
  T* end_ = nullptr;
  T* limit_ = nullptr;
};

// 0, 1, ..., count - 1.
template <class T>
Array<T> CountingUp(size_t count) {
  Array<T> numbers(count);
  T next = 0;
  for (T& number : Polled(numbers)) number = next++;
  return numbers;
}

template <class T, class Predicate>
void EraseIf(Array<T>& values, Predicate unwanted) {
  values.erase(std::remove_if(values.begin(), values.end(), Polling(unwanted)), values.end());
}

template <class T>
size_t BytesOf(const Array<T>& values) {
  return values.capacity() * sizeof(T);
}

template <class T>
size_t BytesOf(const std::vector<T>& values) {
  return values.capacity() * sizeof(T);
}

}  // namespace cutd
