// Which column of an edge table holds what. Columns count from 0 here, and from 1 for users.
#pragma once

#include "core/io/table/heading.h"

namespace cutd {

struct Columns {
  size_t width = 0;  // No row has more fields.
  size_t source = 0;
  size_t target = 1;
  std::optional<size_t> weight;
  bool weight_optional = false;  // A row may end before it.
  std::optional<size_t> cost;
  std::optional<size_t> dict;        // NetworkX's attributes.
  std::optional<size_t> direction;   // Gephi's "Directed" or "Undirected".
  bool arrows = false;               // The ends stand on both sides of "->".
  std::vector<size_t> times;         // Passed over as a weight because they hold times.
  std::vector<std::string> notices;  // Of what was doubtful.
};

// `konect`: the file's columns are known to be source, target, weight and time. Fails, naming the
// option that settles it, if the ends or the weight are unclear.
absl::StatusOr<Columns> ChooseColumns(const Table& table, const Heading& heading, bool konect,
                                      const ReadOptions& options);

}  // namespace cutd
