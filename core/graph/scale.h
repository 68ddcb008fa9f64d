// The one power of ten in which a graph counts its capacities.
//
// It is the largest up to 1 that leaves every capacity whole. Only if their sum would then pass
// kLargestTotal does it grow, and capacities are rounded to the nearest unit.
#pragma once

#include <array>

#include "core/graph/edge_list.h"

namespace cutd {

// The finite capacities may add up to this, divided by one more than the count of infinite ones.
inline constexpr Amount kLargestTotal = kInfinite / 8;

inline constexpr auto kPowersOfTen = [] {
  std::array<Amount, 39> powers = {1};
  for (size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}();

struct Scale {
  int exponent = 0;
  long double total = 0;  // At least the sum of the finite capacities, in units.
};

Scale ChooseScale(const EdgeList& edges);

// The capacity in units of its list's scale, or kInfinite. Counts it in `rounded` if it changed.
Amount ToUnits(Decimal capacity, int exponent, size_t& rounded);

}  // namespace cutd
