// What a cluster's minimum cut must exceed, as a function of its size n.
//
// The comparison is exact wherever the threshold is rational: constants, multiples of n, and such
// values as log10(100), log4(8) and 32^0.4. Elsewhere no cut can equal the threshold, which is
// worked out to 18 significant digits.
#pragma once

#include <absl/status/statusor.h>

#include <optional>
#include <string_view>

#include "core/graph/types.h"

namespace cutd {

class Threshold {
 public:
  // log10(n).
  Threshold() = default;

  // Reads a logarithm ("log10", "log_2(n)", "ln"), a power ("n", "sqrt", "n^0.25"), either with a
  // factor in front ("0.5n", "2*log10"), or a constant. An empty text is the default.
  static absl::StatusOr<Threshold> Parse(std::string_view text);

  // The heaviest cut that does not exceed the threshold, in units of 10^exponent. It is finite, and
  // never falls as the size grows.
  Amount HeaviestWeakCut(Vertex size, int exponent) const;

  // The threshold itself, to a double's precision.
  double At(Vertex size) const;

 private:
  enum class Growth { kLogarithm, kPower };

  struct Fraction {
    Amount numerator;
    Amount denominator;
  };

  bool ReadGrowth(std::string_view text);
  long double Unscaled(Vertex size) const;
  std::optional<Fraction> ExactlyUnscaled(Vertex size, long double nearly) const;

  Growth growth_ = Growth::kLogarithm;
  long double parameter_ = 10;  // The base or the exponent,
  Fraction exact_ = {10, 1};    // and that in lowest terms. The base e has a denominator of 0.
  Decimal factor_ = {1, 0};
};

}  // namespace cutd
