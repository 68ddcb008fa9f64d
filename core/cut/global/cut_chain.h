// The minimum cuts around a vertex that has gathered all it can, as a chain of nested sets.
//
// Those cuts are the sets that hold the vertex and no other supply, and that no residual arc
// enters. The strong components of the residual graph, in the order in which they feed each other,
// are the chain's layers: the first few of them always make a minimum cut. If the vertex is next to
// the source there are no others around it (Karzanov and Timofeev).
#pragma once

#include <algorithm>
#include <span>

#include "core/base/stoppable.h"
#include "core/cut/global/growing_source.h"
#include "core/graph/vertex_sets.h"

namespace cutd {

// The largest of those sets, with the vertex first. Call it when Gather has just failed. It costs
// the set's arcs, and a search for supply from each neighbour that stays outside.
template <Capacity C>
void FindWidestCut(const Graph& graph, std::span<const C> capacities, GrowingSource<C>& source,
                   Array<Vertex>& side) {
  side.clear();
  const auto take_reached = [&] {
    side.append(source.reached());
    source.Seal(source.reached());
  };
  take_reached();
  for (size_t i = 0; i < side.size(); ++i) {
    PollStop();
    for (Arc a = graph.first_arc(side[i]); a < graph.first_arc(side[i] + 1); ++a) {
      const Vertex u = graph.head(a);
      if (capacities[a] > 0 && source.open(u) && !source.Gather(u, 1)) take_reached();
    }
  }
  source.Unseal(side);
}

// The layers of that largest set, innermost first, by Gabow's path-based search.
template <Capacity C>
VertexSets FindLayers(const Graph& graph, const GrowingSource<C>& source,
                      std::span<const Vertex> side) {
  constexpr Vertex kUnseen = kNoVertex;
  constexpr Vertex kPlaced = kNoVertex - 1;
  struct Step {
    Vertex vertex;
    Arc next;
  };
  VertexSets layers;
  Array<Step> path;
  Array<Vertex> unplaced;
  Array<Vertex> starts;  // Where in `unplaced` a layer may yet turn out to start.
  Array<Vertex> positions(graph.vertex_count(), kPlaced);
  for (const Vertex v : side) positions[v] = kUnseen;
  const auto enter = [&](Vertex v) {
    starts.push_back(positions[v] = unplaced.size());
    unplaced.push_back(v);
    path.push_back({v, graph.first_arc(v)});
  };
  const auto leave = [&](Vertex v) {
    path.pop_back();
    if (starts.back() != positions[v]) return;
    const auto layer = std::span(unplaced).subspan(starts.back());
    for (const Vertex u : layer) positions[u] = kPlaced;
    layers.Add(layer);
    unplaced.resize(starts.back());
    starts.pop_back();
  };
  for (const Vertex first : side) {
    if (positions[first] == kUnseen) enter(first);
    while (!path.empty()) {
      PollStop();
      const Arc a = path.back().next++;
      if (a == graph.first_arc(path.back().vertex + 1)) {
        leave(path.back().vertex);
      } else if (const Vertex u = graph.head(a); source.room_in(a) > 0) {
        if (positions[u] == kUnseen) enter(u);
        while (starts.back() > positions[u]) starts.pop_back();
      }
    }
  }
  return layers;
}

}  // namespace cutd
