#include "core/io/table/cells.h"

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/io/text/words.h"

namespace cutd {

absl::StatusOr<Columns> ChooseColumnsOfCells(std::vector<std::string> names,
                                             std::vector<TableRow> rows, const ReadOptions& options,
                                             const Context& context) {
  size_t width = names.size();
  for (TableRow& row : rows) {
    width = std::max(width, row.cells.size());
    for (std::string& cell : row.cells) cell = std::string(Trimmed(cell));
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
  }
  if (width < 2 && !(names.empty() && rows.empty())) {
    return InvalidArgument("an edge needs a source and a target, but the table has one column");
  }
  std::erase_if(rows, [](const TableRow& row) { return row.cells.empty(); });
  return Stoppable(context, [&]() -> absl::StatusOr<Columns> {
    CUTD_ASSIGN_OR_RETURN(Columns columns,
                          ChooseColumns({.separator = ',', .rows = std::move(rows)},
                                        {.names = std::move(names)}, /*konect=*/false, options));
    if (columns.weight >= width) columns.weight.reset();  // A file's later rows could have it.
    return columns;
  });
}

}  // namespace cutd
