// The first piece: what the reduction leaves of the graph, numbered so that neighbours lie close
// together in memory. All later pieces keep that order, and a local flow reads few cache lines.
#pragma once

#include <algorithm>

#include "core/cut/builder/reduction.h"
#include "core/graph/graph.h"

namespace cutd::builder {

// The graph's arcs as a piece's, and nothing else yet.
template <Capacity C>
Piece<C> CopyOf(const Graph& graph, Team& team) {
  Piece<C> piece;
  piece.MakeRoom(graph.vertex_count(), graph.arc_count(), team);
  piece.first.assign(graph.first_arcs().begin(), graph.first_arcs().end());
  graph.WithCapacities([&](auto capacities) {
    team.ForRanges(capacities.size(), 1 << 16, [&](size_t begin, size_t end) {
      std::copy_n(graph.heads().data() + begin, end - begin, piece.heads.data() + begin);
      std::copy_n(graph.twins().data() + begin, end - begin, piece.twins.data() + begin);
      std::copy_n(capacities.data() + begin, end - begin, piece.capacities.data() + begin);
    });
  });
  return piece;
}

// Whether a new order pays for itself: what is left of the graph outgrows the caches, and a quarter
// of the arcs lead far away in memory.
template <Capacity C>
bool IsScattered(const Graph& graph, const Array<Arc>& counts) {
  constexpr size_t kCacheBytes = 16 << 20;
  constexpr size_t kBytesPerVertex = 100;  // That a flow reads.
  constexpr Vertex kNear = 1 << 12;
  constexpr uint32_t kSample = 256;
  size_t bytes = 0;
  for (const Arc count : Polled(counts)) {
    if (count != kRemoved) bytes += kBytesPerVertex + count * (2 * sizeof(Arc) + sizeof(C));
  }
  if (bytes < kCacheBytes || graph.arc_count() == 0) return false;
  uint32_t far = 0;
  for (uint32_t i = 0; i < kSample; ++i) {
    const Arc a = SampledArc(i, graph.arc_count());
    far += graph.head(a) - graph.tail(a) + kNear > 2 * kNear;
  }
  return far > kSample / 4;
}

// The vertices that have not been removed, in small breadth-first balls, each beside an earlier
// one.
template <Capacity C>
Array<Vertex> InBalls(const Network<C>& network, const Array<Arc>& counts) {
  enum State : uint8_t { kUnseen, kSeed, kPlaced };
  constexpr size_t kBall = 64;  // About what one flow in a mesh touches.
  Array<State> states(network.vertex_count, kUnseen);
  Array<Vertex> order;
  Array<Vertex> seeds;
  order.reserve(network.vertex_count);
  const auto grow_ball = [&](Vertex seed) {
    const size_t begin = order.size();
    states[seed] = kPlaced;
    order.push_back(seed);
    for (size_t i = begin; i < order.size(); ++i) {
      PollStop();
      const Vertex v = order[i];
      if (i + 2 < order.size()) network.PreloadArcs(order[i + 2]);
      // A hub's neighbours have little else in common.
      if (counts[v] >= kBall) continue;
      for (Arc a = network.first[v]; a < network.first[v + 1]; ++a) {
        const Vertex w = network.heads[a];
        if (states[w] == kPlaced || network.capacities[a] == 0) continue;
        if (order.size() - begin < kBall) {
          states[w] = kPlaced;
          order.push_back(w);
          Preload(network.first + w);
        } else if (std::exchange(states[w], kSeed) == kUnseen) {
          seeds.push_back(w);
        }
      }
    }
  };
  for (Vertex start = 0; start < network.vertex_count; ++start) {
    PollStop();
    if (counts[start] == kRemoved) continue;
    for (seeds.push_back(start); !seeds.empty();) {
      if (const Vertex seed = seeds.pop_back(); states[seed] != kPlaced) grow_ball(seed);
    }
  }
  return order;
}

// The arcs of some capacity among these vertices, numbered in this order. Each is written into its
// head's row, which leaves the rows sorted.
template <Capacity C>
Piece<C> Renumbered(const Network<C>& old, const Array<Vertex>& order, Array<Arc> counts,
                    Team& team) {
  size_t arcs = 0;
  for (const Vertex v : Polled(order)) arcs += counts[v];
  Piece<C> piece;
  piece.MakeRoom(order.size(), arcs, team);
  Array<Arc>& next = counts;
  piece.first[0] = 0;
  for (Vertex v = 0; v < order.size(); ++v) {
    PollStop();
    piece.first[v + 1] = piece.first[v] + std::exchange(next[order[v]], piece.first[v]);
  }
  for (Vertex v = 0; v < order.size(); ++v) {
    PollStop();
    if (v + 16 < order.size()) Preload(old.first + order[v + 16]), old.PreloadArcs(order[v + 8]);
    for (Arc a = old.first[order[v]], end = old.first[order[v] + 1]; a < end; ++a) {
      if (old.capacities[a] == 0) continue;
      const Arc place = next[old.heads[a]]++;
      piece.heads[place] = v;
      piece.capacities[place] = old.capacities[a];
    }
  }
  piece.LinkTwins(next);
  return piece;
}

// Its tags are its own vertices, `originals` says which of the graph's they are, and its root is
// the heaviest terminal.
template <Capacity C>
Piece<C> FirstPiece(const Graph& graph, const Array<uint8_t>& is_terminal, Reduction<C>& reduction,
                    Array<Vertex>& originals, Team& team) {
  Piece<C> piece = CopyOf<C>(graph, team);
  Array<Arc> counts = reduction.Run(piece, is_terminal, team);
  const bool scattered = IsScattered<C>(graph, counts);
  originals = scattered ? InBalls(piece.network, counts)
                        : VerticesWhere(graph.vertex_count(),
                                        [&](Vertex v) { return counts[v] != kRemoved; });
  const Vertex n = originals.size();
  if (scattered || std::reduce(counts.begin(), counts.end(), uint64_t{0}) != graph.arc_count()) {
    piece = Renumbered(piece.network, originals, std::move(counts), team);
  }
  piece.tags = CountingUp<Tag>(n);
  piece.first_contracted = n;
  piece.degrees.resize(n);
  team.ForEach(n, [&](Vertex v) { piece.degrees[v] = piece.network.WeightedDegree(v); });
  piece.terminals = VerticesWhere(n, [&](Vertex v) { return is_terminal[originals[v]]; });
  piece.root =
      std::ranges::max(piece.terminals, Polling(), [&](Vertex v) { return piece.degrees[v]; });
  return piece;
}

}  // namespace cutd::builder
