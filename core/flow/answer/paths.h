// The decomposition of a maximum flow without cycles into paths, widest first.
//
// A round measures how wide a path is left from each vertex, and then takes every path as wide as
// the widest. Once rounds have cost more than the paths that they gave, they take all that are half
// as wide, which leaves at most one round for each bit of the value. A path empties an edge, so
// there are no more paths than edges. A round costs a pass over the flow, and its paths' length.
#pragma once

#include "core/flow/answer/flow_graph.h"

namespace cutd {

// Fills in answer.paths from answer.flows. It starts with as much of each `known` path, from a
// source to a sink, as those hold. A known path may name a vertex twice in a row.
absl::Status DecomposeIntoPaths(const Paths& known, Vertex vertex_count, const Terminals& terminals,
                                const Context& context, FlowAnswer& answer);

}  // namespace cutd
