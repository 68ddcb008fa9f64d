// Exact decimal numbers, as users write them and as answers give them back.
#pragma once

#include <absl/status/statusor.h>

#include <string>
#include <string_view>

namespace cutd {

// A whole number of some unit, which is a power of ten.
using Amount = __int128;

// How answers spell an infinite amount. It is above every other; never add to it.
inline constexpr Amount kInfinite = ~(Amount{1} << 127);

// units * 10^exponent, or infinity if units is kInfinite.
struct Decimal {
  Amount units = 0;
  int exponent = 0;

  bool infinite() const { return units == kInfinite; }
  bool operator==(const Decimal&) const = default;
};

// Reads "12", "-0.5", ".5", "1e-3", "inf" and the like. Trailing zeros move to the exponent.
// Fails on NaN, on more than 37 significant digits, and on exponents beyond +-400.
absl::StatusOr<Decimal> ParseDecimal(std::string_view text);

// The shortest decimal that reads back as `value`. Fails on NaN.
absl::StatusOr<Decimal> DecimalFromDouble(double value);

// "inf", or a JSON number with every digit and no needless zero.
std::string ToString(Decimal number);

// The nearest double.
double ToDouble(Decimal number);

}  // namespace cutd
