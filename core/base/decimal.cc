#include "core/base/decimal.h"

#include <absl/strings/match.h>
#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <optional>

#include "core/base/status.h"

namespace cutd {
namespace {

constexpr int kMostDigits = 37;
constexpr int kLargestExponent = 400;

bool IsDigit(char c) { return c >= '0' && c <= '9'; }

// Takes a leading sign off `text`; true if it was a minus.
bool TakeSign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

bool SpellsInfinity(std::string_view text) {
  const absl::string_view word(text.data(), text.size());
  return absl::EqualsIgnoreCase(word, "inf") || absl::EqualsIgnoreCase(word, "infinity");
}

// Reads what follows the digits: nothing, or "e" and a whole number.
std::optional<int64_t> ParseExponent(std::string_view text) {
  if (text.empty()) return 0;
  if (text[0] != 'e' && text[0] != 'E') return std::nullopt;
  text.remove_prefix(1);
  const bool negative = TakeSign(text);
  uint32_t size = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), size);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return negative ? -int64_t{size} : int64_t{size};
}

}  // namespace

absl::StatusOr<Decimal> ParseDecimal(std::string_view text) {
  std::string_view rest = text;
  const bool negative = TakeSign(rest);
  if (!negative && SpellsInfinity(rest)) return Decimal{kInfinite};

  Amount units = 0;
  int64_t digits = 0;
  int64_t zeros = 0;  // Seen since the last other digit, and not yet in `units`.
  int64_t decimals = 0;
  bool any_digit = false;
  for (bool point = false; !rest.empty(); rest.remove_prefix(1)) {
    if (rest[0] == '.' && !point) {
      point = true;
      continue;
    }
    if (!IsDigit(rest[0])) break;
    any_digit = true;
    decimals += point;
    if (rest[0] == '0') {
      zeros += units != 0;
      continue;
    }
    digits += zeros + 1;
    if (digits > kMostDigits) {
      return InvalidArgument("{} has more than {} digits", Quoted(text), kMostDigits);
    }
    for (; zeros > 0; --zeros) units *= 10;
    units = units * 10 + (rest[0] - '0');
  }

  const std::optional<int64_t> written = ParseExponent(rest);
  if (!any_digit || !written) return InvalidArgument("{} is not a number", Quoted(text));
  if (units == 0) return Decimal{};
  const int64_t exponent = *written + zeros - decimals;
  if (std::abs(exponent) > kLargestExponent) {
    return InvalidArgument("{} has an exponent beyond {}", Quoted(text), kLargestExponent);
  }
  return Decimal{negative ? -units : units, static_cast<int>(exponent)};
}

absl::StatusOr<Decimal> DecimalFromDouble(double value) {
  std::array<char, 32> text;
  const char* end =
      std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::scientific)
          .ptr;
  return ParseDecimal({text.data(), end});
}

std::string ToString(Decimal number) {
  if (number.infinite()) return "inf";
  if (number.units == 0) return "0";
  if (number.units < 0) return "-" + ToString({-number.units, number.exponent});
  std::string digits = fmt::to_string(number.units);
  for (; number.exponent < 0 && digits.back() == '0'; ++number.exponent) digits.pop_back();

  constexpr int kMostPadding = 40;
  const int whole = static_cast<int>(digits.size()) + number.exponent;
  if (number.exponent > kMostPadding || whole < -kMostPadding) {
    return fmt::format("{}e{}", digits, number.exponent);
  }
  if (number.exponent >= 0) return digits.append(number.exponent, '0');
  return whole > 0 ? digits.insert(whole, ".") : "0." + std::string(-whole, '0') + digits;
}

double ToDouble(Decimal number) {
  if (number.infinite()) return std::numeric_limits<double>::infinity();
  // Up to these bounds both operands are exact, so the one operation rounds correctly.
  constexpr Amount kExactUnits = Amount{1} << 53;
  static constexpr std::array kExactPowers = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                              1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                              1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  const size_t power = std::abs(number.exponent);
  if (number.units <= kExactUnits && number.units >= -kExactUnits && power < kExactPowers.size()) {
    const auto units = static_cast<double>(static_cast<int64_t>(number.units));
    return number.exponent < 0 ? units / kExactPowers[power] : units * kExactPowers[power];
  }
  return std::strtod(fmt::format("{}e{}", number.units, number.exponent).c_str(), nullptr);
}

}  // namespace cutd
