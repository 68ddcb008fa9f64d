// A ratio of cut to volume, by whose two terms a flow network's capacities are multiplied.
#pragma once

#include <algorithm>
#include <utility>

#include "core/base/decimal.h"

namespace cutd {

// A network's capacities add up to at most twice this.
inline constexpr Amount kMostScaledVolume = kInfinite / 32;

struct CutRatio {
  Amount cut;
  Amount volume;
  bool rounded;

  // How much lower than the true ratio this may be.
  double tolerance() const { return rounded ? 1 / static_cast<double>(volume) : 0; }
};

// In lowest terms, or rounded down so that the network's volume times the ratio's fits.
inline CutRatio RatioOf(Amount cut, Amount volume, Amount network_volume) {
  Amount divisor = volume;
  for (Amount other = cut; other != 0;) divisor = std::exchange(other, divisor % other);
  const Amount most = std::max<Amount>(1, kMostScaledVolume / network_volume);
  if (volume / divisor > most) return {cut * most / volume, most, true};
  return {cut / divisor, volume / divisor, false};
}

}  // namespace cutd
