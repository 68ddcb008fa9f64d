#pragma once

#include "core/base/array.h"

namespace cutd {

// A growing list of plain values for the hottest loops, where g++ will not inline push_back.
template <class T>
class Stack {
 public:
  // A new last value, yet to be set.
  [[gnu::always_inline]] T& Add() {
    if (size_ == capacity_) [[unlikely]]
      Grow();
    return values_[size_++];
  }
  [[gnu::always_inline]] void Push(const T& value) { Add() = value; }
  T Pop() { return values_[--size_]; }
  void Truncate(size_t count = 0) { size_ = count; }

  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  size_t bytes() const { return BytesOf(values_); }
  T& operator[](size_t index) { return values_[index]; }
  const T& operator[](size_t index) const { return values_[index]; }
  T* begin() { return values_.data(); }
  T* end() { return begin() + size_; }
  const T* begin() const { return values_.data(); }
  const T* end() const { return begin() + size_; }

 private:
  [[gnu::noinline]] void Grow() { values_.resize(capacity_ = 2 * capacity_ + 64); }

  Array<T> values_;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

}  // namespace cutd
