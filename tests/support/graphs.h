// Graphs for tests: written out, or random from a seed.
#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "core/graph/graph.h"

namespace cutd::test {

Graph Undirected(Vertex vertex_count, const std::vector<Edge>& edges);
Graph Directed(Vertex vertex_count, const std::vector<Edge>& edges);

// A graph of `least` to `most` vertices. The seed also picks its shape (sparse, dense, tree-like,
// clustered, grid, disconnected) and its capacities (unit, small with zeros, spanning many orders
// of magnitude, needing 64 or 128 bits, some infinite).
Graph RandomGraph(uint64_t seed, Vertex least, Vertex most, bool directed = false);

// The same graph, with names made of what files give a meaning: quotes, separators, formulas.
Graph WithAwkwardNames(const Graph& graph, uint64_t seed);

std::vector<Edge> EdgesOf(const Graph& graph);

}  // namespace cutd::test
