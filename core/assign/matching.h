// Matchings of bipartite graphs, each with the cover that proves it best.
//
// The sides are found by colouring, whatever the edges' directions; each component's first vertex
// is on the left. A largest matching is a maximum flow of unit edges, whose minimum cut is König's
// vertex cover. A heaviest one is a cheapest circulation, whose potentials are Egerváry's cover.
#pragma once

#include <string_view>

#include "core/base/context.h"
#include "core/base/counters.h"
#include "core/graph/graph.h"

namespace cutd {

struct MatchingQuery {
  // Go for the greatest sum of capacities instead of the most edges. Of two opposite directed
  // edges, the heavier counts.
  bool weighted = false;
  bool verify = false;
};

struct Matching {
  Array<Edge> edges;  // From left to right, with their capacities as reported; sorted.
  // Every edge has an end in the cover. If weighted, the shares at an edge's ends add up to its
  // capacity or more, and all shares to the matching's weight. Otherwise the two are of one size.
  Array<Vertex> cover;
  Array<Amount> shares;  // By vertex of the cover, if weighted.
  Amount weight = 0;     // As reported.
  std::string_view algorithm;
  Counters counters;
  Reservation reservation;
};

// Fails with FAILED_PRECONDITION on an odd cycle, or an infinite weight.
absl::StatusOr<Matching> BipartiteMatching(const Graph& graph, MatchingQuery query = {},
                                           const Context& context = {});

// Fails with INTERNAL unless the edges are a matching of the graph that the cover proves best.
absl::Status CheckMatching(const Graph& graph, bool weighted, const Matching& matching,
                           const Context& context = {});

}  // namespace cutd
