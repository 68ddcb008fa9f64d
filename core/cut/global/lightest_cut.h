// Some global minimum cut, by sweeps of a growing source.
//
// The least degree is the first bound. Each vertex gathers as much as the bound, and one that
// cannot has found a lighter cut, which becomes the bound. One sweep nearly always settles it, in
// a few passes over the arcs. If it keeps finding large sides that are only a little lighter, it
// gives up, and further sweeps bisect the value.
//
// A directed graph takes a sweep in each direction.
#pragma once

#include "core/base/context.h"
#include "core/base/counters.h"
#include "core/graph/graph.h"

namespace cutd {

// A set of vertices, in no order, with the capacity that leaves it as the graph stores it.
struct CutSide {
  Amount capacity = 0;
  Array<Vertex> vertices;
};

// The graph has at least two vertices. If no cut is below `bound`, gives that and no vertices.
absl::StatusOr<CutSide> LightestCut(const Graph& graph, Amount bound, Counters& counters,
                                    const Context& context);

// As the graph stores it. `side` has no repeats.
Amount CapacityLeaving(const Graph& graph, std::span<const Vertex> side);

// The first of the vertices with the most arcs: where a sweep gets under way soonest.
Vertex BusiestVertex(const Graph& graph);

}  // namespace cutd
