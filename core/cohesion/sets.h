// What the calls of this folder share.
#pragma once

#include <string_view>

#include "core/base/memory.h"
#include "core/graph/graph.h"
#include "core/graph/vertex_sets.h"

namespace cutd {

// Fails on a directed graph. `answer` is what was asked for, as in "blocks".
absl::Status CheckUndirectedFor(const Graph& graph, std::string_view answer);

// VertexSets::Add within a memory budget.
absl::Status AddSet(VertexSets& sets, std::span<const Vertex> set, Reservation& reservation);

// Sorts each set, and then the sets: the largest first, and equal ones by their vertices. For a
// while, that takes as much memory again.
void SortSets(VertexSets& sets);

}  // namespace cutd
