// CSV in which text stays text: a cell that a spreadsheet would run as a formula gets an apostrophe
// in front, which the reader of lists takes off again.
#pragma once

#include <optional>
#include <string_view>
#include <type_traits>

#include "client/cli/output/output.h"
#include "core/base/decimal.h"
#include "core/base/escape.h"

namespace cutd::cli {

inline constexpr std::nullopt_t kEmptyCell = std::nullopt;

inline void WriteCell(Output& /*out*/, std::nullopt_t /*empty*/) {}
inline void WriteCell(Output& out, std::string_view text) { AppendCsvField(text, out.buffer()); }
inline void WriteCell(Output& out, Decimal number) { out.Write(ToString(number)); }
template <class Number>
  requires std::is_arithmetic_v<Number>
void WriteCell(Output& out, Number number) {
  out.Print("{}", number);
}
template <class T>
void WriteCell(Output& out, const std::optional<T>& value) {
  if (value) WriteCell(out, *value);
}

// A cell is text, a Decimal, a plain number, an optional one of those, or kEmptyCell.
void WriteRow(Output& out, const auto& first, const auto&... others) {
  WriteCell(out, first);
  ((out.Write(','), WriteCell(out, others)), ...);
  out.Write("\n");
}

}  // namespace cutd::cli
