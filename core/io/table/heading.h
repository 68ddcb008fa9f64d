// What stands above a table's edges: titles, and the names of the columns.
//
// A row is taken for one of those only on evidence: its words, text above a column of numbers,
// cells unlike all below them, or the wrong width. A row whose names come back in later rows is an
// edge.
#pragma once

#include "core/io/table/table.h"

namespace cutd {

struct Heading {
  std::vector<std::string> names;  // Empty if there is no header.
  uint64_t line = 0;               // Of the header; 0 if it is a comment.
  size_t titles = 0;               // The rows above it, or above the edges.
  size_t first_row = 0;            // Of the edges.
  bool doubtful = false;           // The first edge could be a header, but nothing shows it.
  bool unclear = false;            // It is as likely one as not.
};

// `said` is whether the options say that there is a header.
Heading FindHeading(const Table& table, std::optional<bool> said);

// 'column 3' or 'column 3 ("weight")'.
std::string ColumnName(const Heading& heading, size_t column);

}  // namespace cutd
