// Reads a graph file of any format, packing and encoding while its bytes arrive.
#pragma once

#include "core/base/context.h"
#include "core/io/bytes.h"
#include "core/io/loaded_graph.h"
#include "core/io/read_options.h"

namespace cutd {

// A success has read `source` to its end. Bad input is INVALID_ARGUMENT, with the file's name and
// the line; input past a limit or the memory budget is RESOURCE_EXHAUSTED. The graph holds the
// reservation for its own memory.
absl::StatusOr<LoadedGraph> ReadGraph(ByteSource& source, const ReadOptions& options = {},
                                      const Context& context = {});

}  // namespace cutd
