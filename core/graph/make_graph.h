#pragma once

#include <span>

#include "core/base/context.h"
#include "core/graph/graph.h"

namespace cutd {

struct GraphShape {
  VertexNames names;  // Also says how many vertices there are.
  bool directed = false;
  int exponent = 0;  // Capacities count units of 10^exponent.
};

// A graph of exactly these edges, whose amounts are capacities or kInfinite. Parallel edges add
// and loops are dropped. Fails on an unknown vertex, a negative capacity, or sums past 128 bits.
absl::StatusOr<Graph> MakeGraph(GraphShape shape, std::span<const Edge> edges,
                                const Context& context = {});

}  // namespace cutd
