// The cut vertices and blocks of an undirected graph, by one depth-first search and a sort.
// Here, as in all of this folder, capacities are ignored: every edge joins its ends.
#pragma once

#include <string_view>

#include "core/base/context.h"
#include "core/graph/graph.h"
#include "core/graph/vertex_sets.h"

namespace cutd {

inline constexpr std::string_view kBlocksAlgorithm = "hopcroft-tarjan";

struct Blocks {
  // The maximal connected sets without a cut vertex of their own; each edge lies in one. Each is
  // sorted, and the largest come first.
  VertexSets blocks;
  // Those whose loss splits their component, by falling `cut_off_counts`: how many vertices each
  // parts from the largest piece that is left.
  Array<Vertex> cut_vertices;
  Array<Vertex> cut_off_counts;
  Reservation reservation;
};

absl::StatusOr<Blocks> FindBlocks(const Graph& graph, const Context& context = {});

}  // namespace cutd
