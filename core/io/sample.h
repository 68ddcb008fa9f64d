#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/io/read_options.h"
#include "core/io/table/table.h"

namespace cutd {

// The start of a file, from which its format and layout are told. Reading on invalidates the views.
struct Sample {
  static constexpr size_t kMostBytes = size_t{1} << 20;
  static constexpr size_t kMostLines = 1000;  // Not counting comments.

  // The lines as a table, which outlasts the views.
  const absl::StatusOr<Table>& table() const {
    return split ? *split : split.emplace(SampleTable(*this));
  }

  const ReadOptions& options;
  std::string_view text;                // May end inside a line.
  std::vector<std::string_view> lines;  // Whole ones.
  uint64_t first_line = 1;              // The number of lines[0].
  bool complete = false;                // Whether `lines` is all of the file.
  mutable std::optional<absl::StatusOr<Table>> split;
};

}  // namespace cutd
