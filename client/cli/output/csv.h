// CSV in which text stays text: a cell that a spreadsheet would run as a formula gets an apostrophe
// in front, which the reader of lists takes off again.
#pragma once

#include <concepts>
#include <optional>
#include <string_view>

#include "client/cli/output/output.h"
#include "core/base/decimal.h"
#include "core/base/escape.h"

namespace cutd::cli {

inline constexpr std::nullopt_t kEmptyCell = std::nullopt;

inline void WriteCell(Output& /*out*/, std::nullopt_t /*empty*/) {}
inline void WriteCell(Output& out, std::string_view text) { AppendCsvField(text, out.buffer()); }
inline void WriteCell(Output& out, Decimal number) { out.Write(ToString(number)); }
void WriteCell(Output& out, std::integral auto number) { out.Print("{}", number); }

// A cell is text, a Decimal, an integer or kEmptyCell.
void WriteRow(Output& out, const auto& first, const auto&... others) {
  WriteCell(out, first);
  ((out.Write(','), WriteCell(out, others)), ...);
  out.Write("\n");
}

}  // namespace cutd::cli
