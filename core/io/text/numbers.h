// Capacities as files spell them: "12", ".5", "1e-3", "0x1p+3", "inf", "1,5", "1,234.5".
#pragma once

#include <absl/status/statusor.h>

#include <optional>
#include <string_view>

#include "core/base/decimal.h"

namespace cutd {

// A point or comma between thousands is taken only if `grouped`: where the decimal mark is certain.
struct Notation {
  char decimal_mark = '.';
  bool grouped = false;
};

struct ParsedCapacity {
  Decimal value;
  // Set if it had more digits than 128 bits hold: it is then off by less than 10^lost_below.
  std::optional<int> lost_below;
};

// Fails on what is negative or no number.
absl::StatusOr<ParsedCapacity> ParseCapacity(std::string_view text, Notation notation = {});

// Whether `text` is a number of any sign in some notation, or NaN.
bool IsNumber(std::string_view text);

// The decimal mark that this number shows beyond doubt, or 0: "1,5" and "1.234,5" show a comma,
// but "1,234" shows nothing.
char ShownDecimalMark(std::string_view text);

// The time in seconds, if `text` could be a recent Unix time in seconds or thousandths or
// millionths or billionths of them, and is not round as large capacities tend to be.
std::optional<uint64_t> UnixTime(std::string_view text);

}  // namespace cutd
