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

// Makes such cuts in a connected piece, whose minimum cut is weak, for as long as the rules, the
// core and the budget allow. Makes none if there is no good core.
absl::Status PeelPockets(Remainder& remainder, Amount minimum_cut, const Context& context);

}  // namespace cutd
