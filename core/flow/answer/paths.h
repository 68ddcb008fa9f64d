// The decomposition of a maximum flow into paths.
//
// A walk follows edges that still have flow. At a sink it is a path; if it meets itself or another
// source, what it closed carries nothing to a sink and is dropped. Either empties an edge, so there
// are no more paths than edges. Beyond a binary search an edge, the cost is the walks' length.
#pragma once

#include <span>

#include "core/base/context.h"
#include "core/flow/query.h"

namespace cutd {

// Fills in answer.paths from answer.flows. The terminals are sorted.
absl::Status DecomposeIntoPaths(std::span<const Vertex> sources, std::span<const Vertex> sinks,
                                const Context& context, FlowAnswer& answer);

}  // namespace cutd
