#include "server/service/wire/amounts.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/base/status.h"

namespace cutd::server {
namespace {

constexpr int64_t kInfiniteWord = std::numeric_limits<int64_t>::max();
constexpr int kLargestWireExponent = 400;

bool NeedsHighWord(Amount amount) {
  return amount != kInfinite && (amount >= kInfiniteWord || amount < -kInfiniteWord);
}

template <class T>
T* Extend(google::protobuf::RepeatedField<T>& field, size_t count) {
  field.Reserve(field.size() + count);
  return field.AddNAlreadyReserved(count);
}

// While the units and the power of ten are both exact as doubles, one operation rounds rightly.
void FillDoubles(std::span<const Amount> amounts, int exponent, double* out) {
  const Amount exact_below = std::abs(exponent) <= 22 ? Amount{1} << 53 : 0;
  const double power = ToDouble({1, std::abs(exponent)});
  for (const Amount amount : amounts) {
    if (amount < 0 || amount >= exact_below) {
      *out++ = ToDouble({amount, exponent});
    } else {
      const auto units = static_cast<double>(static_cast<int64_t>(amount));
      *out++ = exponent < 0 ? units / power : units * power;
    }
  }
}

absl::StatusOr<Decimal> InRole(absl::StatusOr<Decimal> amount, std::string_view role) {
  if (amount.ok()) return amount;
  return InvalidArgument("{}: {}", role, MessageOf(amount.status()));
}

absl::StatusOr<Decimal> UnitsAt(const v1::Amounts& amounts, int i) {
  const bool wide = !amounts.high_units().empty();
  if ((wide ? amounts.high_units(i) : amounts.units(i)) == kInfiniteWord) return Decimal{kInfinite};
  Decimal amount{amounts.units(i), amounts.exponent()};
  if (wide) {
    // Text is held to 37 digits, and so is this.
    constexpr int64_t kMostHighUnits = 542'101'086'242'752'216;
    if (amounts.high_units(i) > kMostHighUnits || amounts.high_units(i) < -kMostHighUnits) {
      return InvalidArgument("an amount has more than 37 digits");
    }
    amount.units = Amount{amounts.high_units(i)} << 64 | static_cast<uint64_t>(amounts.units(i));
  }
  if (amount.units == 0) return Decimal{};
  for (; amount.units % 10 == 0; amount.units /= 10) ++amount.exponent;
  return amount;
}

}  // namespace

AmountFormat FormatFor(std::span<const Amount> amounts, int exponent) {
  return {exponent, std::ranges::any_of(amounts, NeedsHighWord)};
}

AmountFormat FormatFor(std::span<const Edge> edges, int exponent) {
  return {exponent, std::ranges::any_of(edges, NeedsHighWord, &Edge::amount)};
}

void WriteAmount(Decimal amount, v1::Amount& out) {
  out.set_value(ToDouble(amount));
  out.set_exact(ToString(amount));
}

size_t FillAmounts(std::span<const Amount> amounts, AmountFormat format, v1::Amounts& out) {
  amounts = amounts.first(std::min(amounts.size(), kChunkBytes / format.bytes_each()));
  out.set_exponent(format.exponent);
  int64_t* units = Extend(*out.mutable_units(), amounts.size());
  for (const Amount amount : amounts) {
    *units++ = amount == kInfinite && !format.wide ? kInfiniteWord : static_cast<int64_t>(amount);
  }
  if (format.wide) {
    int64_t* high_units = Extend(*out.mutable_high_units(), amounts.size());
    for (const Amount amount : amounts) *high_units++ = static_cast<int64_t>(amount >> 64);
  }
  if (format.doubles) {
    FillDoubles(amounts, format.exponent, Extend(*out.mutable_values(), amounts.size()));
  }
  return amounts.size();
}

absl::StatusOr<Decimal> ReadAmount(const v1::Amount& amount, std::string_view role) {
  return InRole(
      amount.exact().empty() ? DecimalFromDouble(amount.value()) : ParseDecimal(amount.exact()),
      role);
}

absl::StatusOr<std::vector<Decimal>> ReadAmounts(const v1::Amounts& amounts,
                                                 std::string_view role) {
  if (!amounts.high_units().empty() && amounts.high_units_size() != amounts.units_size()) {
    return InvalidArgument("{}: there are {} high_units for {} units", role,
                           amounts.high_units_size(), amounts.units_size());
  }
  if (amounts.exponent() > kLargestWireExponent || amounts.exponent() < -kLargestWireExponent) {
    return InvalidArgument("{}: the exponent {} is beyond +-{}", role, amounts.exponent(),
                           kLargestWireExponent);
  }
  const bool exact = !amounts.units().empty();
  std::vector<Decimal> read(CountOf(amounts));
  for (int i = 0; i < std::ssize(read); ++i) {
    CUTD_ASSIGN_OR_RETURN(
        read[i], InRole(exact ? UnitsAt(amounts, i) : DecimalFromDouble(amounts.values(i)), role));
  }
  return read;
}

}  // namespace cutd::server
