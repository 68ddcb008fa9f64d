#pragma once

#include <vector>

#include "core/base/array.h"
#include "core/cut/repair/effort.h"

namespace cutd::repair {

// A list that grows within a memory budget, a block at a time, and so is never copied whole.
template <class T>
class BlockList {
 public:
  explicit BlockList(MemoryBudget* memory) : reservation_(memory) {}

  uint32_t size() const { return size_; }
  T& operator[](uint32_t i) { return blocks_[i / kBlock][i % kBlock]; }
  const T& operator[](uint32_t i) const { return blocks_[i / kBlock][i % kBlock]; }

  // Returns its place.
  uint32_t Add(const T& value) {
    if (size_ == room_) Grow();
    blocks_.back().push_back(value);
    return size_++;
  }

 private:
  static constexpr uint32_t kBlock = 1 << 15;

  // The first block doubles, so that a small graph takes little.
  [[gnu::noinline]] void Grow() {
    if (room_ > UINT32_MAX - kBlock) throw GaveUp();
    if (size_ % kBlock == 0) blocks_.emplace_back();
    room_ += std::clamp(room_, 64U, kBlock);
    HoldOrGiveUp(reservation_, size_t{room_} * sizeof(T));
    blocks_.back().reserve(std::min(room_, kBlock));
  }

  Reservation reservation_;
  std::vector<Array<T>> blocks_;
  uint32_t size_ = 0;
  uint32_t room_ = 0;
};

}  // namespace cutd::repair
