// Many lopsided cuts of a cluster that has no strong core, such as a mesh or a star.
//
// A witness is a pair of vertices with a promise: no cut that it answers for is lighter, or as
// light and more balanced. Every cut parts some witness that answers for it: at first, an edge of a
// spanning tree. Cutting a side off changes only the cuts that part its neighbours, so these become
// new witnesses, and older ones that end in the side move to a neighbour. The most promising
// witness is solved locally, and its cut is made if that beats all other promises. So each cut is a
// most balanced minimum cut, as if it had been looked for afresh.
#pragma once

#include "core/cluster/peel/remainder.h"

namespace cutd {

// Makes such cuts in a connected piece while the rules and the budget allow and the sides are
// small, starting with the given one, which is weak.
absl::Status PeelByWitnesses(Remainder& remainder, Amount minimum_cut, std::span<const Vertex> side,
                             const Context& context);

}  // namespace cutd
