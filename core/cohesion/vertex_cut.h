// Minimum vertex cuts, of a whole graph or of many pairs. Capacities are ignored.
//
// The least degree is the first bound on the whole graph's cut. One sweep (see sweep.h) then finds
// any smaller separator, which becomes the bound. A directed graph takes a sweep in each direction.
#pragma once

#include <span>
#include <string_view>

#include "core/base/context.h"
#include "core/flow/network.h"
#include "core/flow/query.h"

namespace cutd {

inline constexpr std::string_view kFansAlgorithm = "growing-fans";

struct VertexCut {
  // Sorted. Without them the graph is not connected, or not strongly so. Of a complete graph, they
  // are all vertices but one.
  Array<Vertex> vertices;
  // Sorted. Edges leave it only for the cut. In an undirected graph, the rest is no smaller.
  Array<Vertex> source_side;
  Counters counters;
  Reservation reservation;
};

// Fails if there are fewer than two vertices. A caller who knows that no cut has fewer than
// `at_least` vertices spares the proof of that.
absl::StatusOr<VertexCut> GlobalVertexCut(const Graph& graph, const Context& context = {},
                                          Vertex at_least = 0);

// What the value of an edge's own ends is, which no vertices separate.
enum class AdjacentPairs {
  kInfinite,
  kCountPaths,  // The most paths that share only their ends, as for every other pair.
};

// For each pair, the fewest other vertices that separate it, as a plain number or kInfinite. Pairs
// that sweeps do not settle (see pair_bounds.h) take a flow each, over the context's threads.
absl::StatusOr<PairsAnswer> VertexCutValues(FlowNetwork& network, std::span<const Vertex> sources,
                                            std::span<const Vertex> sinks, AdjacentPairs adjacent,
                                            const Context& context = {});

}  // namespace cutd
