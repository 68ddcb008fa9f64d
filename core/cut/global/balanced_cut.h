// The most balanced of all minimum cuts of an undirected graph, without listing them.
//
// One sweep of a growing source meets every minimum cut in the chain around some vertex (see
// cut_chain.h). No later cut crosses a chain's largest set. So if that set has at most half of the
// vertices, nothing inside it is better, and it is absorbed whole: all such chains together take
// linear time.
//
// A chain that passes the half is split into layers. A later cut then lies inside one layer, or is
// a run of layers along a cycle of the cactus. The best run is found at once, and layers too small
// to matter are absorbed. Such chains cost a pass each, and are few if the root is near the
// cactus's centre; a sweep that meets many starts again from a root that is nearer.
#pragma once

#include "core/cut/global/lightest_cut.h"

namespace cutd {

// Replaces a minimum cut by a most balanced one. If the minimum is 0, that is a subset sum over the
// components; if it is infinite, any half will do.
absl::Status Balance(const Graph& graph, CutSide& cut, Counters& counters, const Context& context);

}  // namespace cutd
