#include "core/io/rounding.h"

#include <fmt/core.h>

namespace cutd {

Decimal AddBounds(Decimal a, Decimal b) {
  if (a.units == 0 || b.units == 0) return a.units == 0 ? b : a;
  if (a.exponent < b.exponent) std::swap(a, b);
  for (; b.exponent < a.exponent && b.units > 1; ++b.exponent) b.units = (b.units + 9) / 10;
  return {a.units + b.units, a.exponent};
}

Decimal NoteRounding(Decimal bound, size_t rounded, int exponent,
                     std::vector<std::string>& notices) {
  bound = AddBounds(bound, {5 * static_cast<Amount>(rounded), exponent - 1});
  if (bound.units == 0) return {};
  notices.push_back(fmt::format(
      "rounded capacities, whose range 128 bits cannot hold: no cut is off by more than {}",
      ToString(bound)));
  return bound;
}

}  // namespace cutd
