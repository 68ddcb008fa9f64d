// Weak cuts and weak vertices: those whose capacity does not exceed a threshold.
#pragma once

#include "core/cluster/threshold.h"
#include "core/graph/graph.h"

namespace cutd {

// The threshold at `size`, to be compared with the piece's stored capacities.
inline Amount HeaviestWeakCutIn(const Graph& piece, Vertex size, const Threshold& threshold) {
  return std::min(threshold.HeaviestWeakCut(size, piece.exponent()), piece.infinity() - 1);
}

// Drops the vertex of least degree for as long as that is weak. Gives those that it dropped.
Array<Vertex> PruneWeakVertices(const Graph& piece, const Threshold& threshold);

}  // namespace cutd
