// What the words in a list's header say about its columns, by the rules of table/end_names.h.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace cutd {

// What each row of a list holds.
struct ListShape {
  size_t vertices = 1;  // One or two.
  bool value = false;
  bool second_optional = false;  // A row may have one of the two vertices and its value.
};

struct ListHeader {
  std::vector<size_t> columns;  // Of the vertices, then of the value.
  bool by_order = false;        // As in NamedEnds.
  bool names_value = false;     // By a word such as "cluster", not only by its place.
};

// Nothing unless `cells` read like the header of such a list.
std::optional<ListHeader> ReadListHeader(std::span<const std::string> cells, ListShape shape);

}  // namespace cutd
