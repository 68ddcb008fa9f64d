// Many lopsided cuts of a cluster that has a strong core, without a pass over it for each.
//
// Take a core whose own subgraph has no cut up to some level. Whatever else is cut off, no cut up
// to that level splits it. The other vertices fall into pockets, joined only through the core, and
// the small side of such a minimum cut lies in one pocket. So each pocket is solved by itself with
// the core as one vertex, and a heap of their best cuts gives the cluster's most balanced minimum
// cuts, one after another, as if each had been looked for afresh.
#pragma once

#include "core/cluster/peel/remainder.h"

namespace cutd {

// Makes such cuts in a connected piece, whose minimum cut is weak, for as long as the rules and the
// core allow. Gives the sides that were cut off and the rest, or nothing if there is no good core.
absl::StatusOr<VertexSets> PeelPockets(const Graph& piece, Amount minimum_cut,
                                       const WellConnectedRules& rules, Counters& counters,
                                       const Context& context);

}  // namespace cutd
