// A table that arrives as cells rather than text, as a data frame does, under a file's rules.
#pragma once

#include "core/base/context.h"
#include "core/io/table/columns.h"

namespace cutd {

// `names` is empty if the columns have none. `rows` are the table's first, each with its number as
// its line. Of the options, those that name columns apply.
absl::StatusOr<Columns> ChooseColumnsOfCells(std::vector<std::string> names,
                                             std::vector<TableRow> rows, const ReadOptions& options,
                                             const Context& context);

}  // namespace cutd
