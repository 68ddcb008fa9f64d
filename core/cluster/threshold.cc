#include "core/cluster/threshold.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <numbers>
#include <numeric>
#include <string>

#include "core/base/status.h"
#include "core/cluster/clustering.h"

namespace cutd {
namespace {

// Any size times a factor fits 128 bits.
constexpr Amount kMostFactorUnits = kInfinite / (2 * kMostVertices);
constexpr int kMostPower = 3;

bool DropPrefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

// kInfinite if it passes 127 bits. The base is 2 or more, or the exponent small.
Amount WholePower(Amount base, Amount exponent) {
  Amount power = 1;
  for (; exponent > 0; --exponent) {
    if (__builtin_mul_overflow(power, base, &power)) return kInfinite;
  }
  return power;
}

}  // namespace

absl::StatusOr<Threshold> Threshold::Parse(std::string_view text) {
  std::string plain;
  for (const unsigned char c : text) {
    if (c != ' ') plain.push_back(static_cast<char>(std::tolower(c)));
  }
  Threshold threshold;
  if (plain.empty()) return threshold;
  const size_t start = std::min(plain.find_first_of("lns"), plain.size());
  const std::string growth = start < plain.size() ? plain.substr(start) : "n^0";
  if (start > 0 && start < plain.size() && plain[start - 1] == '*') {
    plain.resize(start - 1);
  } else {
    plain = start == 0 ? "1" : plain.substr(0, start);
  }
  const absl::StatusOr<Decimal> factor = ParseDecimal(plain);
  if (!factor.ok() || factor->units < 0 || factor->infinite() || !threshold.ReadGrowth(growth)) {
    return InvalidArgument(
        "the threshold {} is none of a logarithm to a base above 1 (log10, ln), a power up to {} "
        "(n, sqrt, n^0.25), a multiple of either (0.5n), or a finite number that is not negative",
        Quoted(text), kMostPower);
  }
  if (threshold.parameter_ != 0 && factor->units > kMostFactorUnits) {
    return InvalidArgument("the factor of the threshold {} has more than 28 digits", Quoted(text));
  }
  threshold.factor_ = *factor;
  return threshold;
}

bool Threshold::ReadGrowth(std::string_view text) {
  if (text.ends_with("(n)")) text.remove_suffix(3);
  if (text == "ln") {
    parameter_ = std::numbers::e_v<long double>;
    exact_ = {0, 0};
    return true;
  }
  if (text == "n") text = "n^1";
  if (text == "sqrt") text = "n^0.5";
  if (DropPrefix(text, "n^") || DropPrefix(text, "n**")) {
    growth_ = Growth::kPower;
  } else if (!DropPrefix(text, "log_") && !DropPrefix(text, "log")) {
    return false;
  }
  const absl::StatusOr<Decimal> number = ParseDecimal(text);
  constexpr int kDigits = 17;
  if (!number.ok() || number->units < 0 || number->exponent < -kDigits) return false;
  const int places = std::max(0, -number->exponent);
  const Amount units = FloorUnits(*number, -places);
  if (units > kLargest<int64_t>) return false;
  const auto numerator = static_cast<int64_t>(units);
  const auto denominator = static_cast<int64_t>(WholePower(10, places));
  const int64_t divisor = std::gcd(numerator, denominator);
  exact_ = {numerator / divisor, denominator / divisor};
  parameter_ = static_cast<long double>(numerator) / denominator;
  return growth_ == Growth::kPower ? parameter_ <= kMostPower : parameter_ > 1;
}

long double Threshold::Unscaled(Vertex size) const {
  const long double n = std::max<Vertex>(size, 1);
  if (growth_ == Growth::kLogarithm) return std::log(n) / std::log(parameter_);
  return parameter_ == 0.5 ? std::sqrt(n) : std::pow(n, parameter_);
}

// Unscaled(size), which is about `nearly`, if it is rational. Then size and the base or the result
// are powers of one whole number, with exponents below 64.
std::optional<Threshold::Fraction> Threshold::ExactlyUnscaled(Vertex size,
                                                              long double nearly) const {
  const auto [top, bottom] = exact_;
  if (size <= 1) return Fraction{growth_ == Growth::kPower, 1};
  if (growth_ == Growth::kPower) {
    if (bottom >= 64) return std::nullopt;
    const Amount root = std::llround(std::pow(size, 1.0 / static_cast<int>(bottom)));
    if (WholePower(root, bottom) != size) return std::nullopt;
    return Fraction{WholePower(root, top), 1};
  }
  // Euclid's algorithm on the exponents leaves the common root, if there is one.
  Amount root = top;
  for (Amount other = size; bottom == 1 && other != root;) {
    if (other < root) std::swap(other, root);
    if (other % root != 0) return std::nullopt;
    other /= root;
  }
  if (bottom != 1) return std::nullopt;
  int denominator = 1;
  while (WholePower(root, denominator) < top) ++denominator;
  return Fraction{std::llround(nearly * denominator), denominator};
}

Amount Threshold::HeaviestWeakCut(Vertex size, int exponent) const {
  constexpr Amount kHeaviest = kInfinite - 1;
  const long double unscaled = Unscaled(size);
  const std::optional<Fraction> exact = ExactlyUnscaled(size, unscaled);
  if (Amount units = 0; exact && !__builtin_mul_overflow(factor_.units, exact->numerator, &units)) {
    units = FloorUnits({units, factor_.exponent}, exponent);
    if (units != kInfinite) return units / exact->denominator;
    if (exact->denominator == 1) return kHeaviest;
  }
  const long double units = unscaled * factor_.units * std::pow(10.0L, factor_.exponent - exponent);
  return units < 0x1p126L ? static_cast<Amount>(units) : kHeaviest;
}

double Threshold::At(Vertex size) const {
  return static_cast<double>(Unscaled(size) * ToDouble(factor_));
}

}  // namespace cutd
