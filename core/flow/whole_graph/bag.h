// A list that is filled without branches: AddIf always writes the item, and keeps it by advancing
// the end. On most graphs it is unpredictable whether the next arc or vertex belongs in the list,
// and a mispredicted branch costs more than all the rest of the loop.
#pragma once

#include <cassert>
#include <cstddef>

#include "core/base/array.h"

namespace cutd {

template <class T>
class Bag {
 public:
  void Add(const T& item) { AddIf(true, item); }
  void AddIf(bool wanted, const T& item) {
    if (end_ == limit_) [[unlikely]] {
      Grow();
    }
    *end_ = item;
    end_ += wanted;
  }
  void clear() { end_ = items_.data(); }

  size_t size() const { return end_ - items_.data(); }
  bool empty() const { return size() == 0; }
  const T& operator[](size_t i) const { return assert(i < size()), items_[i]; }
  const T* begin() const { return items_.data(); }
  const T* end() const { return end_; }

 private:
  [[gnu::noinline]] void Grow() {
    const size_t used = size();
    items_.resize(2 * used + 64);
    end_ = items_.data() + used;
    limit_ = items_.data() + items_.size();
  }

  Array<T> items_;
  T* end_ = nullptr;
  T* limit_ = nullptr;
};

}  // namespace cutd
