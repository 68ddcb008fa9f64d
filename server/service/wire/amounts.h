// Exact amounts to and from the wire.
#pragma once

#include <span>
#include <vector>

#include "core/graph/types.h"
#include "cutd/v1/common.pb.h"

namespace cutd::server {

inline constexpr size_t kChunkBytes = size_t{1} << 20;

// How all chunks of one field give their amounts.
struct AmountFormat {
  int exponent = 0;
  bool wide = false;  // Some amount needs `high_units`.
  bool doubles = true;

  size_t bytes_each() const { return size_t{8} * (1 + wide + doubles); }
};

AmountFormat FormatFor(std::span<const Amount> amounts, int exponent);
AmountFormat FormatFor(std::span<const Edge> edges, int exponent);

void WriteAmount(Decimal amount, v1::Amount& out);
// Appends as many as make a chunk, and says how many that is.
size_t FillAmounts(std::span<const Amount> amounts, AmountFormat format, v1::Amounts& out);

inline size_t CountOf(const v1::Amounts& amounts) {
  return amounts.units().empty() ? amounts.values_size() : amounts.units_size();
}

// Both leave it to their caller to refuse negative amounts. `role` is for errors.
absl::StatusOr<Decimal> ReadAmount(const v1::Amount& amount, std::string_view role);
absl::StatusOr<std::vector<Decimal>> ReadAmounts(const v1::Amounts& amounts, std::string_view role);

}  // namespace cutd::server
