// Reads a file of changes to a graph, by the rules of lists (list/list_rows.h). A row is one of:
//
//   U V CAPACITY    U V remove    V add    V remove
#pragma once

#include <string>
#include <vector>

#include "core/graph/edit.h"
#include "core/io/bytes.h"

namespace cutd {

// Passes the rows to `edit`, whose graph has these `names`, and returns notices of how the file was
// understood. A failure names the line.
absl::StatusOr<std::vector<std::string>> ReadEdit(ByteSource& source, const VertexNames& names,
                                                  EditBuilder& edit, const Context& context = {});

}  // namespace cutd
