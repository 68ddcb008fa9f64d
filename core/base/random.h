// Random numbers that are the same everywhere, which the standard distributions are not.
#pragma once

#include <cstdint>
#include <span>
#include <utility>

#include "core/base/array.h"

namespace cutd {

// Steele, Lea and Flood's SplitMix64.
class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) {}

  uint64_t Bits() {
    uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
  }
  uint64_t Below(uint64_t bound) { return static_cast<unsigned __int128>(Bits()) * bound >> 64; }
  // Both ends included.
  int64_t Between(int64_t least, int64_t most) { return least + Below(most - least + 1); }
  // In [0, 1).
  double Fraction() { return static_cast<double>(Bits() >> 11) * 0x1p-53; }

  // Step i of a shuffle: after steps 0 to i, the first i + 1 items are a random order of 0 to i.
  void ExtendShuffle(Array<uint32_t>& order, uint32_t i) {
    order[i] = i;
    std::swap(order[i], order[Below(i + 1)]);
  }

  template <class T>
  void Shuffle(std::span<T> items) {
    for (size_t i = 1; i < items.size(); ++i) {
      PollStop();
      std::swap(items[i], items[Below(i + 1)]);
    }
  }

 private:
  uint64_t state_;
};

}  // namespace cutd
