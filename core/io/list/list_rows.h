// The rows of a file that names vertices of a graph. Fields and headers follow the rules of tables.
//
// The graph settles what the text alone cannot. The separator is the one that yields vertices; a
// row of words such as "source,target" is a header unless those are vertices; a line that starts
// with # or % is a comment unless it starts with a vertex. Lines above a header are its title.
#pragma once

#include <absl/functional/function_ref.h>

#include <array>
#include <string>
#include <vector>

#include "core/graph/vertex_names.h"
#include "core/io/list/list_header.h"
#include "core/io/text/fields.h"

namespace cutd {

struct ListRow {
  uint64_t line = 0;
  std::array<std::string_view, 2> vertices;
  std::string_view value;
};

class ListRows {
 public:
  // `text` is clean, and outlives this.
  ListRows(std::string_view text, ListShape shape, const VertexNames& names);

  // A lone line of single vertices counts as a row for each.
  absl::Status ForEach(absl::FunctionRef<absl::Status(const ListRow&)> visit);

  // kNoVertex if there is none. Sees through CSV's guard against formulas, and the ".0" that pandas
  // gives to whole numbers.
  Vertex Find(std::string_view name) const;

  bool has_header() const { return header_line_ > 0; }
  const std::vector<std::string>& notices() const { return notices_; }

 private:
  using Cells = std::vector<std::string>;

  size_t CountVertices(std::span<const std::string> cells) const;
  bool IsComment(std::string_view line) const;
  void ChooseSeparator();
  void FindHeader();
  absl::Status CheckWidth(std::span<const std::string_view> cells, std::string_view line);

  const std::string_view text_;
  const ListShape shape_;
  const VertexNames& names_;
  char separator_ = '\n';        // At first, none within a line.
  std::vector<size_t> columns_;  // Which fields hold the vertices and the value.
  uint64_t header_line_ = 0;
  bool lone_line_ = false;
  bool ignored_numbers_ = false;
  std::vector<std::string> notices_;
};

}  // namespace cutd
