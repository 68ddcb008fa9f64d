// The order in which a piece's terminals are cut from its root.
//
// Terminals with high bounds go first, since only a well-connected one can be a sink for another.
// Those whose bounds are within half a percent go in rounds: a sparse pseudo-random sample, then
// ever denser ones, which spreads the sinks out. Within a round terminals keep their own order,
// which tends to follow the graph's memory. The first half go by their exact bounds, since their
// flows are longer, and a sink that is a little too weak would only draw them astray.
//
// That order would peel a long chain of nested sides from one end. So where pieces have failed to
// shrink, a pseudo-random terminal goes first and cuts the chain as a pivot cuts quicksort's list.
#pragma once

#include <algorithm>
#include <bit>
#include <numeric>

#include "core/base/stoppable.h"
#include "core/cut/builder/cut_bounds.h"

namespace cutd::builder {

// A terminal's place in the order, which also names its side. The root's side is the whole piece.
using Rank = uint32_t;
inline constexpr Rank kRootRank = 0;

class VisitOrder {
 public:
  template <Capacity C>
  void Sort(const Piece<C>& piece, const Array<C>& bounds, Team& team) {
    const size_t count = piece.terminals.size();
    keys_.resize(count);
    team.ForEach(count, [&](size_t i) {
      const Vertex v = piece.terminals[i];
      keys_[i] = (Magnitude(bounds[v]) >> kCoarseness) * kRounds + Round(piece.tags[v], count);
    });
    vertices_.resize(count);
    vertices_[kRootRank] = piece.root;
    const auto [lowest, highest] = std::ranges::minmax(keys_);
    if (highest - lowest > 16 * count) {
      SortByComparing(piece.terminals, piece.root);
    } else {
      SortByCounting(piece.terminals, piece.root, lowest, highest);
    }
    const auto first = std::span(vertices_).subspan(1, (count - 1) / 2);
    const auto bound_of = [&](Vertex v) { return bounds[v]; };
    if (!std::ranges::is_sorted(first, std::greater(), bound_of)) {
      std::ranges::stable_sort(first, Polling(std::greater()), bound_of);
    }
    if (count >= kLargePiece) keys_ = {};
    if (piece.stalls > 0 && count >= kFewestForPivot) PutPivotFirst(piece.stalls);
  }

  size_t size() const { return vertices_.size(); }
  Vertex operator[](Rank rank) const { return vertices_[rank]; }

 private:
  static constexpr uint32_t kRounds = 8;
  static constexpr uint32_t kCoarseness = 15;  // Leaves 256 classes to each doubling.
  static constexpr size_t kFewestForPivot = 16;

  static uint64_t Hash(uint32_t a, uint32_t b) {
    const uint64_t mixed = (uint64_t{b} << 32 | a) * 0x9E3779B97F4A7C15;
    return (mixed ^ mixed >> 32) * 0xD6E8FEB86659FD93;
  }

  // Each round has a quarter of the terminals of the one below it.
  static uint32_t Round(Tag tag, uint32_t seed) {
    return std::min<uint32_t>(std::countl_zero(Hash(tag, seed)) / 2, kRounds - 1);
  }

  // The pivot is from about the middle of the order. The chain may run through only the heavier
  // terminals, so after further stalls it is from ever shorter prefixes, and then all over again.
  void PutPivotFirst(uint32_t stalls) {
    const size_t prefix = size() >> (stalls - 1) / 2 % (std::bit_width(size()) - 2);
    const auto pivot = vertices_.begin() + prefix / 4 + (Hash(stalls, size()) >> 32) % (prefix / 2);
    std::rotate(vertices_.begin() + 1, pivot, pivot + 1);
  }

  void SortByCounting(const Array<Vertex>& terminals, Vertex root, uint32_t lowest,
                      uint32_t highest) {
    starts_.assign(highest - lowest + 2, 0);
    starts_[0] = kRootRank + 1;
    for (size_t i = 0; i < keys_.size(); ++i) {
      PollStop();
      starts_[highest - keys_[i] + 1] += terminals[i] != root;
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (size_t i = 0; i < keys_.size(); ++i) {
      PollStop();
      if (terminals[i] != root) vertices_[starts_[highest - keys_[i]]++] = terminals[i];
    }
  }

  void SortByComparing(const Array<Vertex>& terminals, Vertex root) {
    pairs_.clear();
    for (size_t i = 0; i < keys_.size(); ++i) {
      PollStop();
      if (terminals[i] != root) pairs_.push_back(uint64_t{~keys_[i]} << 32 | terminals[i]);
    }
    std::ranges::sort(pairs_, Polling());
    std::ranges::copy(pairs_, vertices_.begin() + 1);
  }

  Array<Vertex> vertices_;
  Array<uint32_t> keys_;
  Array<uint32_t> starts_;
  Array<uint64_t> pairs_;
};

}  // namespace cutd::builder
