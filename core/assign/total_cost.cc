#include "core/assign/total_cost.h"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

namespace cutd {
namespace {

using DoubleWord = unsigned __int128;

std::array<uint64_t, 4> SignExtended(Amount amount) {
  const uint64_t sign = amount < 0 ? ~uint64_t{0} : 0;
  return {static_cast<uint64_t>(amount), static_cast<uint64_t>(amount >> 64), sign, sign};
}

// Modulo 2^256, which serves either sign.
void AddProduct(const std::array<uint64_t, 4>& a, const std::array<uint64_t, 4>& b,
                std::array<uint64_t, 4>& sum) {
  for (size_t i = 0; i < sum.size(); ++i) {
    DoubleWord carry = 0;
    for (size_t j = 0; i + j < sum.size(); ++j, carry >>= 64) {
      carry += DoubleWord{a[i]} * b[j] + sum[i + j];
      sum[i + j] = static_cast<uint64_t>(carry);
    }
  }
}

}  // namespace

void TotalCost::Add(Amount flow, Amount cost) {
  AddProduct(SignExtended(flow), SignExtended(cost), words_);
}

std::string TotalCost::Digits() const {
  Words size{};
  AddProduct(words_, SignExtended(negative() ? -1 : 1), size);
  std::string digits;
  while (size != Words{}) {
    DoubleWord rest = 0;
    for (uint64_t& word : std::views::reverse(size)) {
      rest = rest << 64 | word;
      word = static_cast<uint64_t>(rest / 10);
      rest %= 10;
    }
    digits.insert(0, 1, static_cast<char>('0' + rest));
  }
  return digits;
}

std::string TotalCost::Text() const {
  if (const Decimal nearest = Nearest(); nearest.exponent == exponent_) return ToString(nearest);
  std::string digits = Digits();
  int exponent = exponent_;
  for (; exponent < 0 && digits.back() == '0'; ++exponent) digits.pop_back();
  const int whole = static_cast<int>(digits.size()) + exponent;
  const char* const sign = negative() ? "-" : "";
  if (exponent > 0 || whole <= 0) return fmt::format("{}{}e{}", sign, digits, exponent);
  return sign + (exponent == 0 ? digits : digits.insert(whole, "."));
}

Decimal TotalCost::Nearest() const {
  const auto low = static_cast<Amount>(DoubleWord{words_[1]} << 64 | words_[0]);
  if (SignExtended(low) == words_ && low < kInfinite && low > -kInfinite) return {low, exponent_};
  constexpr size_t kKept = 37;
  const std::string digits = Digits();
  Amount units = 0;
  for (const char digit : digits.substr(0, kKept)) units = 10 * units + (digit - '0');
  units += digits[kKept] >= '5';
  return {negative() ? -units : units, exponent_ + static_cast<int>(digits.size() - kKept)};
}

}  // namespace cutd
