#pragma once

#include "core/base/context.h"
#include "core/graph/graph.h"
#include "core/graph/vertex_sets.h"

namespace cutd {

// Which edges hold a component together.
enum class Joined { kByAnyEdge, kByCapacity };

// The connected components of an undirected graph without the vertices `left_out`. Each is sorted,
// and they come in the order of their first vertices. The caller reserves 24 bytes a vertex.
absl::StatusOr<VertexSets> Components(const Graph& graph, Joined joined,
                                      std::span<const Vertex> left_out = {},
                                      const Context& context = {});

}  // namespace cutd
