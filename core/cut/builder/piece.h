// The parts that the tree's problem is cut into.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/base/array.h"
#include "core/base/memory.h"
#include "core/base/preload.h"
#include "core/base/stoppable.h"
#include "core/graph/types.h"

namespace cutd::builder {

// Spare places past a network's last arc, so that rows can be copied without care for their ends.
inline constexpr Arc kPadding = 8;

// An undirected graph in the layout of Graph. Twice the weighted degree of any vertex fits C.
template <Capacity C>
struct Network {
  const Arc* first = nullptr;
  const Vertex* heads = nullptr;
  const Arc* twins = nullptr;
  const C* capacities = nullptr;
  Vertex vertex_count = 0;

  Arc arc_count() const { return first[vertex_count]; }
  bool is_hub(Vertex v) const { return first[v + 1] - first[v] >= 24; }
  // Then nearly all vertices are within two arcs of each other, whichever arcs are left out.
  bool is_dense() const { return arc_count() / 64 >= vertex_count; }
  void PreloadArcs(Vertex v) const {
    Preload(heads + first[v]);
    Preload(capacities + first[v]);
  }
  C WeightedDegree(Vertex v) const {
    return std::accumulate(capacities + first[v], capacities + first[v + 1], C{0});
  }
  // The capacity around a set of vertices. For assertions.
  Sum<C> CutAround(std::span<const Vertex> side) const {
    std::vector<Vertex> sorted(side.begin(), side.end());
    std::ranges::sort(sorted);
    Sum<C> cut = 0;
    for (const Vertex v : side) {
      for (Arc a = first[v]; a < first[v + 1]; ++a) {
        if (!std::ranges::binary_search(sorted, heads[a])) cut += capacities[a];
      }
    }
    return cut;
  }
};

// What a piece's vertex stands for: a vertex of the graph, or one end of a tree edge. See Links.
using Tag = uint32_t;

// A graph in which every minimum cut between two terminals is one of the original graph too.
template <Capacity C>
struct Piece {
  Network<C> network;
  Array<Tag> tags;          // By vertex. A terminal's tag is its vertex in the original graph.
  Array<C> degrees;         // By vertex, weighted.
  Array<Vertex> terminals;  // Sorted.
  Vertex root = 0;          // One of the terminals.
  uint32_t stalls = 0;      // How often in a row the pieces that it came of barely shrank.

  // What the network points to, unless it points into the original graph.
  Array<uint32_t> structure;
  Array<C> capacities;
  Reservation reservation;
};

// Arcs with no more room than this are a last resort for such an amount. They would split it into
// a thousand parts or more, each of which needs a path of its own.
template <Capacity C>
C ThinFor(C amount) {
  return amount >> 10;
}

// Pieces with fewer vertices are not worth several threads.
inline constexpr Vertex kLargePiece = 2048;

template <class Predicate>
Array<Vertex> VerticesWhere(Vertex vertex_count, const Predicate& holds) {
  Array<Vertex> vertices(vertex_count);
  Vertex count = 0;
  for (Vertex v = 0; v < vertex_count; ++v) {
    PollStop();
    vertices[count] = v;
    count += holds(v);
  }
  vertices.resize(count);
  return vertices;
}

}  // namespace cutd::builder
