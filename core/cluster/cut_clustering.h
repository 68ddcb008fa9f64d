// Cut clustering, by Flake, Tarjan and Tsioutsiouliklis.
//
// An extra vertex is joined to every other by capacity alpha. Around each vertex lies a smallest
// set with the least cut towards that one. These sets never cross, and the maximal ones are the
// clusters. They only merge as alpha falls, so several alphas give a hierarchy.
//
// The extra vertex starts a growing source. Vertices are visited by falling degree, and skipped if
// they lie in a set that was found. A set joins the source once its cut is no less than any degree
// to come, since no later set can then hold it. That keeps most flows local.
//
// That order may meet a long chain of nested sets from the inside out. So whenever a set holds an
// earlier one, half as much work again goes to vertices a random number of turns ahead, of any
// order of magnitude. A few such leaps reach the chain's end. The clusters do not depend on them.
#pragma once

#include <span>
#include <vector>

#include "core/cluster/clustering.h"

namespace cutd {

// Fails unless there are from 1 to 1,000.
absl::Status CheckAlphaCount(size_t count);

struct CutClusterings {
  std::vector<Clustering> levels;  // By alpha: a partition of all vertices.
  Counters counters;
};

// An alpha is exact, and may be finer than the graph's capacities. Fails on a negative one, and on
// one whose digits and the capacities' do not fit 128 bits together.
absl::StatusOr<CutClusterings> CutClusters(const Graph& graph, std::span<const Decimal> alphas,
                                           const Context& context = {});

}  // namespace cutd
