#include "core/io/list/list_header.h"

#include <algorithm>

#include "core/io/table/end_names.h"
#include "core/io/text/numbers.h"
#include "core/io/weight_names.h"

namespace cutd {
namespace {

using NameTest = bool (*)(std::string_view);

bool NamesValue(std::string_view name) {
  return NamesGroup(name) || RankAsWeight(name) >= WeightRank::kValue;
}

// Adds the first column not yet taken that passes the earliest test possible.
bool TakeColumn(std::span<const std::string> cells, std::initializer_list<NameTest> tests,
                std::vector<size_t>& columns) {
  for (const NameTest test : tests) {
    for (size_t column = 0; column < cells.size(); ++column) {
      if (!test(cells[column]) || std::ranges::count(columns, column) > 0) continue;
      columns.push_back(column);
      return true;
    }
  }
  return false;
}

}  // namespace

std::optional<ListHeader> ReadListHeader(std::span<const std::string> cells, ListShape shape) {
  ListHeader header;
  std::vector<size_t>& columns = header.columns;
  if (shape.vertices == 1) {
    if (!TakeColumn(cells, {NamesVertex, NamesBareKey, NamesSource, NamesTarget}, columns))
      return {};
  } else if (const std::optional<NamedEnds> ends = FindNamedEnds(cells)) {
    header = {{ends->source, ends->target}, ends->by_order};
  } else if (!TakeColumn(cells, {NamesSource, NamesVertex, NamesBareKey}, columns) ||
             !TakeColumn(cells, {NamesTarget, NamesVertex, NamesBareKey}, columns)) {
    return {};
  }
  header.names_value = shape.value && TakeColumn(cells, {NamesValue}, columns);
  if (!shape.value || header.names_value) return header;
  if (std::ranges::max(columns) + 2 != cells.size() || IsNumber(cells.back())) return {};
  columns.push_back(cells.size() - 1);
  return header;
}

}  // namespace cutd
