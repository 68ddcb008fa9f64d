#pragma once

#include "core/base/context.h"
#include "core/flow/query.h"
#include "core/graph/graph.h"

namespace cutd {

// A copy of the graph that also has the query's added edges. Fails on one that it has already.
absl::StatusOr<Graph> WithAddedEdges(const Graph& graph, const FlowQuery& query,
                                     const Context& context);

}  // namespace cutd
