// The order in which a piece's terminals are cut from its root.
//
// Heavy terminals go first, since only a well-connected terminal can be a sink for another. But
// degrees count only roughly, and terminals of about equal degree go in rounds: a sparse
// pseudo-random sample, then ever denser ones. That spreads the sinks out, and it cuts a long
// chain of nested sets at random places, as quicksort would, instead of peeling it from one end.
// Within a round terminals keep their own order, which tends to follow the graph's memory.
#pragma once

#include <algorithm>
#include <bit>
#include <numeric>

#include "core/cut/builder/piece.h"

namespace cutd::builder {

inline constexpr uint32_t kRounds = 8;

// Grows with the degree: its binary exponent, then its leading bits.
template <Capacity C>
uint32_t DegreeClass(C degree) {
  const int kClassBits = 3;
  return std::bit_cast<uint32_t>(static_cast<float>(degree)) >> (23 - kClassBits);
}

// Each round is some times smaller than the one below it.
inline uint32_t Round(Tag tag, uint32_t seed) {
  const int kRoundBits = 2;
  uint64_t hash = (uint64_t{seed} << 32 | tag) * 0x9E3779B97F4A7C15;
  hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93;
  return std::min<uint32_t>(std::countl_zero(hash) / kRoundBits, kRounds - 1);
}

class VisitOrder {
 public:
  // Sorts the terminals, with the root first. `degrees` is indexed like piece.terminals.
  template <Capacity C>
  void Sort(const Piece<C>& piece, const Array<C>& degrees) {
    const size_t count = piece.terminals.size();
    keys_.resize(count);
    uint32_t highest = 0;
    uint32_t lowest = ~uint32_t{0};
    for (size_t i = 0; i < count; ++i) {
      const Vertex v = piece.terminals[i];
      const uint32_t key =
          DegreeClass(std::max<C>(degrees[v], 1)) * kRounds + Round(piece.tags[v], count);
      keys_[i] = key;
      highest = std::max(highest, key);
      lowest = std::min(lowest, key);
    }
    vertices_.resize(count);
    vertices_[0] = piece.root;
    if (highest - lowest > 8 * count) return SortByComparing(piece);
    starts_.assign(highest - lowest + 2, 0);
    starts_[0] = 1;
    for (size_t i = 0; i < count; ++i)
      starts_[highest - keys_[i] + 1] += piece.terminals[i] != piece.root;
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (size_t i = 0; i < count; ++i) {
      if (piece.terminals[i] != piece.root)
        vertices_[starts_[highest - keys_[i]]++] = piece.terminals[i];
    }
  }

  size_t size() const { return vertices_.size(); }
  Vertex operator[](size_t rank) const { return vertices_[rank]; }

 private:
  template <Capacity C>
  void SortByComparing(const Piece<C>& piece) {
    pairs_.clear();
    for (size_t i = 0; i < keys_.size(); ++i) {
      if (piece.terminals[i] != piece.root)
        pairs_.push_back(uint64_t{~keys_[i]} << 32 | piece.terminals[i]);
    }
    std::ranges::sort(pairs_);
    std::ranges::copy(pairs_, vertices_.begin() + 1);
  }

  Array<Vertex> vertices_;
  Array<uint32_t> keys_;
  Array<uint32_t> starts_;
  Array<uint64_t> pairs_;
};

}  // namespace cutd::builder
