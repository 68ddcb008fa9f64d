// A set of low conductance round some seeds, from their personalised PageRank.
//
// Andersen, Chung and Lang's pushes spread rank until no vertex holds more than its degree over a
// scale, which takes work in proportion to that scale. The sweep takes vertices by falling rank per
// degree, and stops at the first minimum of conductance from which it rises again by a fifth (Yang
// and Leskovec). The scale grows until it is well above the volume that the sweep passes.
#pragma once

#include "core/base/context.h"
#include "core/base/counters.h"
#include "core/graph/graph.h"

namespace cutd {

// The seeds are sorted and distinct. So is the set, which holds them.
absl::StatusOr<Array<Vertex>> SweepPageRank(const Graph& graph, std::span<const Vertex> seeds,
                                            size_t longest_sweep, Counters& counters,
                                            const Context& context);

}  // namespace cutd
