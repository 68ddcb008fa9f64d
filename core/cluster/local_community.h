// The community round a few vertices, at a cost that follows the answer and not the graph.
//
// A sweep over their personalised PageRank gives a first set R (see local/sweep.h). Maximum flows
// then find, of all sets S that hold those vertices, one with the least
//
//     cut(S) / (volume(S inside R) - volume(S outside R)),
//
// as in Orecchia and Zhu's LocalImprove and in SimpleLocal, by Veldt, Gleich and Mahoney. That
// ratio is at least the conductance of S, and is that of R for S = R. The flows run on R and its
// neighbours, and take in more of the graph only where a minimum cut reaches the rim.
#pragma once

#include "core/cluster/conductance.h"

namespace cutd {

inline constexpr size_t kLongestSweep = 10'000;

struct LocalCommunity {
  Array<Vertex> swept;  // R, sorted.
  // `before` describes R. If that has over half of the graph's volume, it is the answer as it is.
  ImprovedSet improved;
};

// The seeds may repeat and come in any order. R has no more than `longest_sweep` vertices, unless
// the seeds have. Fails on an infinite edge.
absl::StatusOr<LocalCommunity> CommunityAround(const Graph& graph, std::span<const Vertex> seeds,
                                               size_t longest_sweep = kLongestSweep,
                                               const Context& context = {});

}  // namespace cutd
