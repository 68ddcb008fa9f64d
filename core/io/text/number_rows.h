// The fast path for the rows that large files are made of: two plain numbers and perhaps a
// capacity. It needs no shared state, so pieces of a file can be parsed in parallel. It stops at
// the first row that is anything else, and leaves that one to the format's own parser.
#pragma once

#include <string_view>

#include "core/graph/edge_list.h"
#include "core/graph/name_table.h"
#include "core/io/text/fields.h"

namespace cutd {

struct RowLayout {
  char tag = 0;  // A letter that starts each row, as in DIMACS.
  char separator = kBlanks;
  // An end is from `first` to `last_tail` or `last_head`, and is stored less `first`.
  uint32_t first = 0;
  uint32_t last_tail = NameTable::kFirstText - 1;
  uint32_t last_head = NameTable::kFirstText - 1;
  uint32_t head_offset = 0;  // Added to each head.
  int fields = 2;            // All are numbers.
  int capacity_field = 0;    // Counted from 0, where 0 means none.
  char decimal_mark = '.';

  bool operator==(const RowLayout&) const = default;
};

class NumberRows {
 public:
  // `text` is whole lines with TextInput's padding after them. Returns what it did not parse.
  std::string_view Parse(std::string_view text, const RowLayout& layout);

  // Of the last Parse: one for each line. No capacities if all are 1.
  std::span<const Ends> ends() const { return {ends_.data(), count_}; }
  std::span<const ShortDecimal> capacities() const {
    return {capacities_.data(), weighted_ ? count_ : 0};
  }

 private:
  Array<Ends> ends_;
  Array<ShortDecimal> capacities_;
  size_t count_ = 0;
  bool weighted_ = false;
};

}  // namespace cutd
