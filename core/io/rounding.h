// How far rounded capacities may have moved a cut.
#pragma once

#include <string>
#include <vector>

#include "core/base/decimal.h"

namespace cutd {

// At least the sum of two error bounds.
Decimal AddBounds(Decimal a, Decimal b);

// Adds `rounded` capacities of half a unit each to `bound`, and a notice unless the result is 0.
Decimal NoteRounding(Decimal bound, size_t rounded, int exponent,
                     std::vector<std::string>& notices);

}  // namespace cutd
