// Induced subgraphs, at a cost that follows the set and not the graph.
//
// A member of a set of s vertices costs the lesser of its degree and s log(degree): a hub looks the
// other members up among its arcs instead of reading them all.
#pragma once

#include <span>

#include "core/base/context.h"
#include "core/base/stoppable.h"
#include "core/graph/graph.h"

namespace cutd {

// A caller's vertices, sorted and without repeats. Fails on one that is not in the graph.
absl::StatusOr<Array<Vertex>> SortedSet(const Graph& graph, std::span<const Vertex> vertices,
                                        const Context& context = {});

// The graph of the edges among `set`, which is sorted and has no repeats. Its vertex i is set[i],
// and is named by its index. It keeps the graph's units, but has an infinity() of its own.
absl::StatusOr<Graph> InducedSubgraph(const Graph& graph, std::span<const Vertex> set,
                                      const Context& context = {});

// Turns vertices of the subgraph that `set` induces into those of its graph.
inline void ToParent(std::span<const Vertex> set, std::span<Vertex> vertices) {
  for (Vertex& v : Polled(vertices)) v = set[v];
}

}  // namespace cutd
