// Splits sets of vertices again and again, in parallel, until a rule leaves each piece whole.
//
// A thread stays with the largest part of what it split, which it takes from the subgraph in hand.
// The other parts wait for the next round. They have at most half of the vertices, so there are
// O(log n) rounds, and no order of work can change the result.
#pragma once

#include <absl/functional/function_ref.h>

#include "core/cluster/clustering.h"

namespace cutd {

// The disjoint, sorted parts of a piece, which need not cover it; or one part of all its vertices.
// `memo` starts at 0, and passes from a piece to its largest part.
using SplitRule = absl::FunctionRef<absl::StatusOr<VertexSets>(
    const Graph& piece, int64_t& memo, Counters& counters, const Context& context)>;

struct PartSizes {
  size_t least = 2;         // Smaller pieces are left out.
  size_t surely_whole = 0;  // The rule would leave a part of up to this size as it is.
};

// The sets are disjoint and sorted. Advances the progress by each vertex that is settled.
absl::StatusOr<Clustering> SplitUntilWhole(const Graph& graph, VertexSets sets, PartSizes sizes,
                                           SplitRule rule, const Context& context);

}  // namespace cutd
