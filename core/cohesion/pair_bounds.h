// Settles the vertex cuts of many pairs of an undirected graph at once, without a flow for each.
//
// A pair's cut is at most the lesser degree. A sweep for that bound k (see sweep.h) that passes
// over the vertices without a fan closes a set in which fewer than k vertices part no two. A pair
// within that set has the value k. The cut round a vertex that was passed over is a lower k for its
// pairs, which then wait for that sweep.
//
// Sweeps may spend half of what flows would cost the pairs that they are for.
#pragma once

#include <span>

#include "core/base/context.h"
#include "core/base/counters.h"
#include "core/graph/graph.h"

namespace cutd {

struct PairBatch {
  std::span<const Vertex> sources;
  std::span<const Vertex> sinks;
  std::span<Amount> values;
};

// Writes the values of some of the `open` pairs, and takes those off that list. `flow_cost` is the
// arcs that a flow usually scans.
absl::Status SettleByBounds(const Graph& graph, PairBatch batch, Array<size_t>& open,
                            uint64_t flow_cost, Counters& counters, const Context& context);

}  // namespace cutd
