// Minimum cut values of vertices, read from an indexed tree. Values are as reported, and the value
// between a vertex and itself is kInfinite. In a tree of terminals, other vertices are errors.
#pragma once

#include <span>

#include "core/cut/query/tree_index.h"
#include "core/graph/graph.h"

namespace cutd {

// The tree's node for a vertex, or an error that names the vertex.
absl::StatusOr<Vertex> NodeOf(const Graph& graph, const CutTree& tree, Vertex v);

// values[i] for sources[i] and sinks[i]. The three are equally long; a large batch takes all of the
// context's threads. Allocates nothing, so a stream may call it chunk by chunk.
absl::Status PairValues(const Graph& graph, const TreeIndex& index, std::span<const Vertex> sources,
                        std::span<const Vertex> sinks, std::span<Amount> values,
                        const Context& context = {});

// Cells [first, first + values.size()) of the matrix of two lists of nodes, counted row by row.
// One node against all is a matrix of one row.
void MatrixValues(const TreeIndex& index, std::span<const Vertex> rows,
                  std::span<const Vertex> columns, uint64_t first, std::span<Amount> values);

}  // namespace cutd
