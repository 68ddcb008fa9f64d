// Undirected graphs of regular shapes, and random ones with many minimum cuts.
#pragma once

#include <cstdint>
#include <vector>

#include "core/graph/graph.h"

namespace cutd::test {

enum class Wrap { kNone, kLength, kBoth };

// Unit edges between the neighbours in `length` rows of `width` vertices: a path, a cycle, a
// ladder, a prism, a grid or a torus.
std::vector<Edge> LatticeEdges(Vertex length, Vertex width, Wrap wrap = Wrap::kNone);

// A tree of cycles, bridges and tight groups whose minimum cuts are nested and cross each other.
Graph RandomCactus(uint64_t seed, Vertex least, Vertex most);

}  // namespace cutd::test
