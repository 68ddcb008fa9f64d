#include "core/cluster/threshold.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <string>

#include "core/base/status.h"
#include "core/cluster/clustering.h"

namespace cutd {

absl::StatusOr<Threshold> Threshold::Parse(std::string_view text) {
  static constexpr std::pair<std::string_view, Growth> kNames[] = {
      {"log10", Growth::kLog10},  {"log10(n)", Growth::kLog10}, {"log2", Growth::kLog2},
      {"log2(n)", Growth::kLog2}, {"sqrt", Growth::kSqrt},      {"sqrt(n)", Growth::kSqrt},
      {"n", Growth::kLinear},     {"", Growth::kConstant}};
  // Any size times a factor fits 128 bits.
  constexpr Amount kMostFactorUnits = kInfinite / (2 * kMostVertices);
  std::string plain;
  for (const unsigned char c : text) {
    if (c != ' ') plain.push_back(static_cast<char>(std::tolower(c)));
  }
  if (plain.empty()) return Threshold();
  const auto [name, growth] =
      *std::ranges::find_if(kNames, [&](const auto& row) { return plain.ends_with(row.first); });
  plain.resize(plain.size() - name.size());
  if (plain.empty()) return Threshold(growth, {1, 0});
  if (!name.empty() && plain.ends_with('*')) plain.pop_back();
  const absl::StatusOr<Decimal> factor = ParseDecimal(plain);
  if (!factor.ok() || factor->units < 0 || factor->infinite()) {
    return InvalidArgument(
        "the threshold {} is none of log10, log2, sqrt, a multiple such as 0.5n, or a finite "
        "number that is not negative",
        Quoted(text));
  }
  if (growth != Growth::kConstant && factor->units > kMostFactorUnits) {
    return InvalidArgument("the factor of the threshold {} has more than 28 digits", Quoted(text));
  }
  return Threshold(growth, *factor);
}

long double Threshold::Unscaled(Vertex size) const {
  const long double n = std::max<Vertex>(size, 1);
  switch (growth_) {
    case Growth::kLog10:
      return std::log10(n);
    case Growth::kLog2:
      return std::log2(n);
    case Growth::kSqrt:
      return std::sqrt(n);
    case Growth::kLinear:
      return n;
    case Growth::kConstant:
      break;
  }
  return 1;
}

// Whether Unscaled(size), which is nearest to `value`, is that whole number.
bool Threshold::IsExactly(uint64_t value, Vertex size) const {
  if (growth_ == Growth::kSqrt) return value * value == size;
  if (growth_ == Growth::kLog2) return uint64_t{1} << value == size;
  if (growth_ == Growth::kLog10) return FloorUnits({1, static_cast<int>(value)}, 0) == size;
  return true;
}

Amount Threshold::HeaviestWeakCut(Vertex size, int exponent) const {
  constexpr Amount kHeaviest = kInfinite - 1;
  const long double unscaled = Unscaled(size);
  if (const uint64_t whole = std::llround(unscaled); IsExactly(whole, size)) {
    return std::min(kHeaviest, FloorUnits({factor_.units * whole, factor_.exponent}, exponent));
  }
  const long double units = unscaled * factor_.units * std::pow(10.0L, factor_.exponent - exponent);
  return units < 0x1p126L ? static_cast<Amount>(units) : kHeaviest;
}

}  // namespace cutd
