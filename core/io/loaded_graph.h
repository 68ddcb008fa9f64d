#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/graph/cost_table.h"
#include "core/graph/graph.h"

namespace cutd {

// A graph, and all else that its input said.
struct LoadedGraph {
  Graph graph;
  std::string format;                // A name in Formats(), or "packed".
  std::vector<std::string> notices;  // What was understood, each one line of printable UTF-8.
  std::vector<Vertex> sources;       // The file's own terminals, if it has any.
  std::vector<Vertex> sinks;
  Decimal rounding_bound;  // No cut is further than this from its true value. 0 if all is exact.
  std::optional<CostTable> costs;  // Of a DIMACS min file, or a table with a cost column.
};

}  // namespace cutd
