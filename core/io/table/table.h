// The sample of a file as rows of cells, and the separator that makes them.
#pragma once

#include <absl/status/statusor.h>

#include <span>
#include <string>
#include <vector>

#include "core/io/read_options.h"
#include "core/io/text/numbers.h"

namespace cutd {

struct Sample;

struct TableRow {
  uint64_t line = 0;               // Where it starts.
  std::vector<std::string> cells;  // Without the empty ones at the end.
  size_t written = 0;              // How many there were with those.

  std::string_view operator[](size_t i) const {
    return i < cells.size() ? std::string_view(cells[i]) : std::string_view();
  }
  size_t filled() const;
};

struct Table {
  char separator = 0;
  bool hash_names = false;            // Whether names start with '#', as hashtags do.
  std::vector<std::string> comments;  // Those above the table or below its title, without marks.
  size_t rows_above_comments = 0;
  std::vector<TableRow> rows;  // None is empty.
  bool complete = false;

  bool IsComment(std::string_view line) const;
};

// Fails if the separator is unclear.
absl::StatusOr<Table> SampleTable(const Sample& sample);

std::string SeparatorName(char separator);

// The notation of the numbers in columns [first, end), unless the options give it.
absl::StatusOr<Notation> FindNotation(std::span<const TableRow> rows, size_t first, size_t end,
                                      char separator, const ReadOptions& options);

}  // namespace cutd
