// What a cluster's minimum cut must exceed, as a function of its size n.
//
// The comparison is exact wherever the threshold is rational: constants, multiples of n, logarithms
// of powers of their base and roots of squares. Elsewhere no cut can equal the threshold, which is
// worked out to 18 significant digits.
#pragma once

#include <absl/status/statusor.h>

#include <string_view>

#include "core/graph/types.h"

namespace cutd {

class Threshold {
 public:
  // log10(n).
  Threshold() = default;

  // Reads "log10", "log2", "sqrt" or "n", each with an optional factor in front ("0.5n"), or a
  // constant. An empty text is the default.
  static absl::StatusOr<Threshold> Parse(std::string_view text);

  // The heaviest cut that does not exceed the threshold, in units of 10^exponent. It is finite, and
  // never falls as the size grows.
  Amount HeaviestWeakCut(Vertex size, int exponent) const;

 private:
  enum class Growth { kConstant, kLog10, kLog2, kSqrt, kLinear };

  Threshold(Growth growth, Decimal factor) : growth_(growth), factor_(factor) {}

  long double Unscaled(Vertex size) const;
  bool IsExactly(uint64_t value, Vertex size) const;

  Growth growth_ = Growth::kLog10;
  Decimal factor_ = {1, 0};
};

}  // namespace cutd
