// What the words in a list's header row say about its columns.
#pragma once

#include <optional>
#include <vector>

#include "client/cli/lists/list.h"
#include "client/cli/lists/rows.h"

namespace cutd::cli {

// Where the list's one or two columns are, if `row` reads like a header of that kind of list.
std::optional<std::vector<size_t>> ColumnsByHeader(const Fields& row, ListKind kind);

}  // namespace cutd::cli
