#pragma once

#include "client/cli/output/output.h"
#include "client/cpp/structure.h"

namespace cutd::cli {

// As GraphML, DOT or CSV, by the path's ending. `value` is that of the minimum cut.
absl::Status WriteCactus(Output& out, std::string_view path, const client::Cactus& cactus,
                         Decimal value);

}  // namespace cutd::cli
