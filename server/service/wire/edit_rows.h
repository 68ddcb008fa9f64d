#pragma once

#include <span>

#include "core/graph/edit.h"
#include "cutd/v1/graph.pb.h"

namespace cutd::server {

// Passes the rows to `edit`. A failure names the row, counting from 1 through all of them.
absl::Status AddEditRows(std::span<const v1::EditRows> all_rows, EditBuilder& edit,
                         const Context& context);

}  // namespace cutd::server
