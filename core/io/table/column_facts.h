// What the sampled values of one column look like.
#pragma once

#include <span>

#include "core/io/table/table.h"

namespace cutd {

class ColumnFacts {
 public:
  ColumnFacts(std::span<const TableRow> rows, size_t column);

  bool empty() const { return values_.empty(); }
  std::span<const std::string_view> values() const { return values_; }

  bool MostlyNumbers() const;  // Nine in ten.
  // Whether it could be a column of numbers with faults, which must not pass for text.
  bool HasAmounts() const;
  bool Counts() const;       // 0, 1, 2, ... or 1, 2, 3, ...
  bool NumbersRows() const;  // Nearly always up by 1, from any start and after any prefix.
  bool Fractional() const;   // Of the numbers, many are not whole.
  bool Years() const;
  bool Times() const;  // Unix times or dates.
  bool Rises() const;  // Many whole numbers in order, as in a log.
  bool Repeats() const;
  bool WholeWithPoints() const;  // "12.0" and "1.2e+01", as a column of floats prints its ids.
  bool AllOf(std::string_view words) const;
  bool SharesValuesWith(const ColumnFacts& other) const;

 private:
  std::vector<std::string_view> values_;  // Without the empty ones.
};

bool IsYear(std::string_view cell);  // From 1900 to 2039.

// Blank, or as R, pandas and databases write that: "NA", "nan", "NULL".
bool IsMissing(std::string_view cell);

// The digits of a whole number that is written with a point or an exponent, or else nothing.
std::optional<std::string> WholeNumber(std::string_view text);

}  // namespace cutd
