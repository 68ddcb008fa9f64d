#pragma once

#include "core/cut/global/global_cut.h"

namespace cutd {

// Fails with INTERNAL unless `cut` is a minimum cut of `graph`. Its side must have its value, and
// so must the lightest edge of the cut tree or, if the graph is directed, the least of the flows
// from each vertex to the next. Neither shares code with the search for global cuts.
absl::Status CheckGlobalCut(const Graph& graph, const GlobalCut& cut, const Context& context = {});

}  // namespace cutd
