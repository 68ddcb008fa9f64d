// Whether a batch of pairs is answered sooner by building the cut tree than by a flow for each.
//
// A tree costs about a hundred passes over the graph. A pair's flow costs anything from a
// thousandth of a pass to dozens, depending on the graph and the pair, so a few of the batch's own
// pairs are solved to find out: at most a sixteenth. Costs are counted in arcs, not in seconds, so
// the same batch always gets the same verdict.
#pragma once

#include <span>

#include "core/base/context.h"
#include "core/flow/network.h"

namespace cutd {

// False for a directed graph. The spans are equally long. Fails as a flow does on a sampled pair.
absl::StatusOr<bool> TreeIsCheaper(FlowNetwork& network, std::span<const Vertex> sources,
                                   std::span<const Vertex> sinks, const Context& context = {});

}  // namespace cutd
