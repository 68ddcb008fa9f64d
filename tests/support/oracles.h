// Slow, plain ways to the right answer, which share no code with the solvers.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/graph/graph.h"

namespace cutd::test {

// A set of vertices of a graph that has at most 20.
using VertexMask = uint32_t;

// The reported capacity of the edges that leave a set.
Amount CutCapacity(const Graph& graph, std::span<const Vertex> side);
Amount CutCapacity(const Graph& graph, VertexMask side);

// The capacity of the minimum cut, by trying every set.
Amount BruteForceCut(const Graph& graph, Vertex source, Vertex sink);

// The same by shortest augmenting paths, for graphs of up to a few thousand vertices.
Amount ReferenceCut(const Graph& graph, Vertex source, Vertex sink);

}  // namespace cutd::test
