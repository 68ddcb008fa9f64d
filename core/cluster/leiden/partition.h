#pragma once

#include "core/cluster/leiden.h"

namespace cutd::leiden {

double ResolutionOf(const LeidenOptions& options);

// Leiden's clusters, for a graph and options that have passed CheckLeiden.
absl::StatusOr<Clustering> Partition(const Graph& graph, const LeidenOptions& options,
                                     const Context& context);

}  // namespace cutd::leiden
