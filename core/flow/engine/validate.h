// The one place where flow queries are checked. Messages use the graph's own names.
#pragma once

#include <vector>

#include "core/base/status.h"
#include "core/flow/query.h"
#include "core/graph/graph.h"

namespace cutd {

// Sorted, distinct, disjoint and not empty.
struct Terminals {
  std::vector<Vertex> sources;
  std::vector<Vertex> sinks;
};

absl::StatusOr<Terminals> ValidateQuery(const Graph& graph, const FlowQuery& query);
absl::Status ValidatePairs(const Graph& graph, std::span<const VertexPair> pairs);

}  // namespace cutd
