// The parts that the tree's problem is cut into.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/base/array.h"
#include "core/base/memory.h"
#include "core/base/parallel/team.h"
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
  // From about this degree on, search trees can beat push-relabel.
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

// What a piece's vertex stands for: a vertex of the first piece, or one end of a tree edge. See
// Links.
using Tag = uint32_t;

// A graph in which every minimum cut between two terminals is one of the original graph too.
template <Capacity C>
struct Piece {
  Network<C> network;
  Array<Tag> tags;          // By vertex. A terminal's tag is its vertex in the first piece.
  Array<C> degrees;         // By vertex, weighted.
  Array<Vertex> terminals;  // Sorted.
  Vertex root = 0;          // One of the terminals.
  uint32_t stalls = 0;      // How often in a row the pieces that it came of barely shrank.
  // The vertices from this one on each stand for one side of a tree edge. So their degrees are
  // their minimum cuts to the root.
  Vertex first_contracted = 0;

  // What the network points to.
  Array<Arc> first;
  Array<Vertex> heads;
  Array<Arc> twins;
  Array<C> capacities;
  Reservation reservation;

  // For up to so many arcs. Keeps what has been written.
  void MakeRoom(Vertex vertex_count, size_t arcs, Team& team) {
    constexpr size_t kUnaccountedBytes = 16 << 10;
    const size_t bytes =
        (3 * size_t{vertex_count} + 2 * arcs) * sizeof(Vertex) + (vertex_count + arcs) * sizeof(C);
    if (bytes > kUnaccountedBytes) team.Hold(reservation, bytes);
    const auto fit = [](auto& values, size_t count) {
      values.reserve(count);
      values.resize(count);
    };
    fit(first, vertex_count + 1);
    fit(heads, arcs + kPadding);
    fit(twins, arcs + kPadding);
    fit(capacities, arcs + kPadding);
    network = {first.data(), heads.data(), twins.data(), capacities.data(), vertex_count};
  }

  // Rows are sorted, so the arcs into a vertex come up in the order of its own.
  void LinkTwins(Array<Arc>& scratch) {
    scratch.assign(first.begin(), first.end());
    constexpr size_t kArcsPerPoll = 1 << 14;
    for (size_t a = 0, count = network.arc_count(); a < count;) {
      PollStop();
      for (const size_t end = std::min(count, a + kArcsPerPoll); a < end; ++a) {
        twins[a] = scratch[heads[a]]++;
      }
    }
  }
};

// The i-th arc of a sample. It steps by the golden ratio, since an even stride may fall in with the
// pattern of the rows.
inline Arc SampledArc(uint32_t i, Arc arc_count) {
  return uint64_t{i * 0x9E3779B9} * arc_count >> 32;
}

// Arcs with no more room than this are a last resort for such an amount. They would split it into
// 500 parts or more, each of which needs a path of its own. With a larger share, too many arcs of a
// similarity graph would count as thin.
template <Capacity C>
C ThinFor(C amount) {
  return amount >> 9;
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
