// Hopcroft and Tarjan's depth-first search for blocks, in linear time.
#pragma once

#include "core/graph/graph.h"
#include "core/graph/vertex_sets.h"

namespace cutd {

struct BlockForest {
  static constexpr size_t kBytesPerVertex = 96;  // With the search.

  // Each ends with its top: the vertex by which the search entered it.
  VertexSets blocks;
  // By block: the vertices that hang from the top through it, and those of its component.
  Array<Vertex> hanging;
  Array<Vertex> component_sizes;
};

// Of an undirected graph without the vertices `left_out`.
BlockForest SearchBlocks(const Graph& graph, std::span<const Vertex> left_out = {});

}  // namespace cutd
