// The first piece: the graph without the trees that hang from it.
//
// A vertex with one neighbour lies on that neighbour's side of every other pair's minimum cut, and
// its own cut is its edge. Left in, such vertices would inflate the degrees of the hubs.
#pragma once

#include <algorithm>
#include <numeric>

#include "core/cut/builder/links.h"

namespace cutd::builder {

struct Pendant {
  Vertex vertex;
  Arc stem;  // To the vertex that it hangs from.
};

// In the order of removal, so each comes before the one that it hangs from. A terminal is removed
// only from another terminal.
inline Array<Pendant> FindPendants(const Graph& graph, const Array<uint8_t>& is_terminal) {
  Array<Arc> degrees(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) degrees[v] = graph.degree(v);
  Array<Pendant> pendants;
  for (Vertex leaf = 0; leaf < graph.vertex_count(); ++leaf) {
    for (Vertex v = leaf; v <= leaf && degrees[v] == 1;) {
      Arc stem = graph.first_arc(v);
      while (degrees[graph.head(stem)] == 0) ++stem;
      const Vertex holder = graph.head(stem);
      if (is_terminal[v] > is_terminal[holder]) break;
      pendants.push_back({v, stem});
      degrees[v] = 0;
      --degrees[holder];
      v = holder;
    }
  }
  return pendants;
}

template <Capacity C>
Piece<C> FirstPiece(const Graph& graph, Array<uint8_t> is_terminal,
                    std::span<const Pendant> pendants) {
  Piece<C> piece;
  graph.WithCapacities(
      [&](auto capacities) { piece.capacities.assign(capacities.begin(), capacities.end()); });
  for (const auto& [vertex, stem] : pendants) {
    piece.capacities[stem] = piece.capacities[graph.twin(stem)] = 0;
    is_terminal[vertex] = false;
  }
  piece.network = {graph.first_arcs().data(), graph.heads().data(), graph.twins().data(),
                   piece.capacities.data(), graph.vertex_count()};
  piece.tags.resize(graph.vertex_count());
  std::iota(piece.tags.begin(), piece.tags.end(), 0);
  piece.terminals.reserve(graph.vertex_count() - pendants.size());
  C heaviest = -1;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (!is_terminal[v]) continue;
    piece.terminals.push_back(v);
    const C degree = std::accumulate(piece.capacities.begin() + graph.first_arc(v),
                                     piece.capacities.begin() + graph.first_arc(v + 1), C{0});
    if (degree > heaviest) heaviest = degree, piece.root = v;
  }
  return piece;
}

// Puts the pendants back, once the rest of the graph has its homes.
inline void SettlePendants(const Graph& graph, const Array<uint8_t>& is_terminal,
                           std::span<const Pendant> pendants, Links& links) {
  for (size_t i = pendants.size(); i-- > 0;) {
    const auto [vertex, stem] = pendants[i];
    if (!is_terminal[vertex]) {
      links.Settle(vertex, links.home(graph.head(stem)));
      continue;
    }
    links.Weigh(vertex, graph.capacity(stem));
    links.Settle(vertex, vertex);
    links.Settle(links.inner_end(vertex), vertex);
    links.Settle(links.outer_end(vertex), graph.head(stem));
  }
}

}  // namespace cutd::builder
