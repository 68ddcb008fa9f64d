// What a caller may say about a file. Whatever is left at its default is told from the content.
// Errors and notices name these options as the command line spells them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace cutd {

enum class Duplicates {
  kAuto,  // Parallel edges add, unless all they do is list every edge both ways.
  kSum,
  kMax,
};

enum class VertexNaming {
  kAuto,  // By label if the labels are unique, else by id.
  kId,
  kLabel,
};

struct ReadOptions {
  std::string file_name;   // For messages only.
  uint64_t size_hint = 0;  // The file's bytes, if known. For progress only.

  std::string format;            // --format: a name in Formats().
  std::optional<bool> directed;  // --directed, --undirected
  std::string weight;            // --weight: a name, a column counted from 1, or "none".
  Duplicates duplicates = Duplicates::kAuto;  // --duplicates sum|max
  VertexNaming naming = VertexNaming::kAuto;  // --vertex-names id|label
  std::string member;                         // --member: an archive's file, or a workbook's sheet.
  std::string encoding;                       // --encoding: a name that iconv knows.
  uint32_t skip_lines = 0;                    // --skip-lines: lines to ignore at the top.
  bool ignore_counts = false;  // --ignore-counts: read a file that holds less than it declares.

  // For edge lists, tables and matrices.
  std::optional<bool> header;  // --header, --no-header
  std::string separator;       // --separator: one character, or space, tab, comma, semicolon.
  std::string decimal_mark;    // --decimal-mark: "." or ",", or point or comma.
  std::string source_column;   // --source-column: a name, or a column counted from 1.
  std::string target_column;   // --target-column
  bool bipartite = false;      // --bipartite: sources and targets are different vertices.
  std::string cost;  // --cost: the column of a unit of flow's cost. The graph is then directed.

  // --default-capacity: that of an edge with a blank cell or without the attribute.
  std::string default_capacity;
};

}  // namespace cutd
