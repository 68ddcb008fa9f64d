// All global minimum cuts of a connected undirected graph, as intervals of one order of vertices.
//
// Name each cut by its side without the root. The sides that cross no other nest, as a tree. Some
// of them are rings: their children, three or more, fill them and lie in a row, and every run of
// these is a side too. There are no other minimum cuts (Dinitz, Karzanov and Lomonosov).
//
// A growing source sweeps the graph and asks each vertex to gather more than the minimum. One that
// cannot lies in minimum cuts. The strong components of the residual graph split the widest of
// them into layers, whose prefixes are sides; a layer that is a side itself, and is tied to an end
// of the row by half of the minimum, lengthens a ring. Every other cut in there lies within one
// layer, so each layer gets a sweep of its own, much as in Nagamochi, Nakao and Ibaraki's method.
//
// Those sweeps start at a random vertex, which probably halves the largest side that is left. So an
// arc takes part in O(log n) sweeps, and mostly in one.
#pragma once

#include <optional>

#include "core/base/context.h"
#include "core/base/counters.h"
#include "core/graph/graph.h"
#include "core/graph/vertex_sets.h"

namespace cutd {

struct NestedCuts {
  // For this and for what is read from it. There are fewer than two sides a vertex.
  static constexpr size_t kBytesPerVertex = 128;

  struct Side {
    Vertex begin;  // In `order`.
    Vertex end;
    Vertex parent;  // An earlier side.
  };

  Array<Vertex> order;
  Array<Side> sides;    // The first stands for the whole graph, and is no cut.
  Array<Vertex> homes;  // By vertex: the smallest side that holds it.
  VertexSets rings;     // Each is a side, followed by its children from left to right.
};

// `minimum` is the capacity of some cut, is positive and finite, and is no more than any degree.
// Gives nothing if there is a lighter cut: by submodularity, one of those lies within a layer if it
// meets one, so some sweep finds it. The caller reserves the answer.
absl::StatusOr<std::optional<NestedCuts>> FindNestedCuts(const Graph& graph, Amount minimum,
                                                         Counters& counters,
                                                         const Context& context);

}  // namespace cutd
