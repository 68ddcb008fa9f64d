// Writes a graph as a file that other tools read, and that ReadGraph reads back.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/base/context.h"
#include "core/graph/graph.h"
#include "core/io/bytes.h"

namespace cutd {

struct WriteOptions {
  // "edgelist", "csv", "dimacs", "metis", "graphml" or "json", or an extension of one of them.
  std::string format = "edgelist";
  std::vector<Vertex> sources;  // Terminals, for a format that holds them.
  std::vector<Vertex> sinks;
};

// Returns notices of what the format could not keep, such as names. A graph that the format cannot
// hold at all is FAILED_PRECONDITION, before any byte is written.
absl::StatusOr<std::vector<std::string>> WriteGraph(const Graph& graph, const WriteOptions& options,
                                                    ByteSink& sink, const Context& context = {});

}  // namespace cutd
