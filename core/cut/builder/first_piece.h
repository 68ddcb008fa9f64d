#pragma once

#include <algorithm>

#include "core/cut/builder/pendants.h"

namespace cutd::builder {

// The whole graph, with its pendants cut loose and its heaviest other terminal as the root. It
// shares all but the capacities with the graph.
template <Capacity C>
Piece<C> FirstPiece(const Graph& graph, Array<uint8_t> is_terminal,
                    std::span<const Pendant> pendants, Team& team) {
  const Vertex n = graph.vertex_count();
  Piece<C> piece;
  team.Hold(piece.reservation,
            graph.arc_count() * sizeof(C) + n * (2 * sizeof(Vertex) + sizeof(C)));
  piece.capacities.resize(size_t{graph.arc_count()} + kPadding);
  piece.network = {graph.first_arcs().data(), graph.heads().data(), graph.twins().data(),
                   piece.capacities.data(), n};
  graph.WithCapacities([&](auto capacities) {
    team.ForEach(capacities.size(), [&](size_t a) { piece.capacities[a] = capacities[a]; });
  });
  team.ForEach(pendants.size(), [&](size_t i) {
    piece.capacities[pendants[i].stem] = piece.capacities[graph.twin(pendants[i].stem)] = 0;
    is_terminal[pendants[i].vertex] = false;
  });

  piece.tags.resize(n);
  piece.degrees.resize(n);
  team.ForEach(n, [&](Vertex v) {
    piece.tags[v] = v;
    piece.degrees[v] = piece.network.WeightedDegree(v);
  });
  piece.terminals = VerticesWhere(n, [&](Vertex v) { return is_terminal[v]; });
  piece.root =
      std::ranges::max(piece.terminals, Polling(), [&](Vertex v) { return piece.degrees[v]; });
  return piece;
}

}  // namespace cutd::builder
