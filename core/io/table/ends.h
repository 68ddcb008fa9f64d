// Finds the two columns that hold the ends of the edges.
//
// Custom gives one reading: the columns that the header names as ends, or else the first two that
// are no index, time or weight. Every other pair of columns may challenge it, with the evidence of
// its values (end_evidence.h) and of its names. The customary reading starts with a lead. It loses
// only if it has a flaw and falls well behind; where two readings stay close, neither is taken.
#pragma once

#include "core/io/table/end_evidence.h"
#include "core/io/table/heading.h"

namespace cutd {

struct EndsQuestion {
  std::span<const TableRow> rows;  // Those below the heading.
  const Heading& heading;
  size_t width = 0;
  std::vector<size_t> amounts;  // Columns that the options give another role.
};

struct ChosenEnds {
  ColumnPair columns;
  bool by_evidence = false;  // Against custom.
  std::string notice;
};

ColumnPair CustomaryEnds(const EndsQuestion& question);

// Fails, naming the options for each, if two readings are about as likely.
absl::StatusOr<ChosenEnds> ChooseEnds(const EndsQuestion& question);

// "--source-column 2 --target-column 3".
std::string EndOptions(ColumnPair ends);

}  // namespace cutd
