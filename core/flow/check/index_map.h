// A hash table from vertices or arcs to values, for a number of keys that is known beforehand.
#pragma once

#include <bit>
#include <cstdint>

#include "core/base/array.h"

namespace cutd {

template <class T>
class IndexMap {
 public:
  static constexpr uint32_t kNoKey = ~uint32_t{0};

  struct Slot {
    uint32_t key = kNoKey;
    T value{};
  };

  explicit IndexMap(size_t most_keys) : slots_(SlotCount(most_keys)) {}
  static size_t Bytes(size_t most_keys) { return SlotCount(most_keys) * sizeof(Slot); }

  // Adds the key if it is new.
  T& operator[](uint32_t key) {
    Slot& slot = slots_[PlaceOf(key)];
    slot.key = key;
    return slot.value;
  }

  const T* Find(uint32_t key) const {
    const Slot& slot = slots_[PlaceOf(key)];
    return slot.key == kNoKey ? nullptr : &slot.value;
  }
  bool contains(uint32_t key) const { return Find(key) != nullptr; }

  // The free ones have kNoKey.
  const Array<Slot>& slots() const { return slots_; }

 private:
  static size_t SlotCount(size_t most_keys) { return std::bit_ceil(most_keys + most_keys / 2 + 2); }

  size_t PlaceOf(uint32_t key) const {
    constexpr uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
    size_t place = key * kGoldenRatio >> (64 - std::countr_zero(slots_.size()));
    while (slots_[place].key != key && slots_[place].key != kNoKey) {
      place = (place + 1) & (slots_.size() - 1);
    }
    return place;
  }

  Array<Slot> slots_;
};

}  // namespace cutd
