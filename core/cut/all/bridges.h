// Where any two edges weigh more than the minimum cut, every minimum cut is a bridge. One
// depth-first search finds those (Tarjan), and its subtrees are intervals of its order.
#pragma once

#include "core/cut/all/nested_cuts.h"

namespace cutd {

// Whether no two edges of positive capacity weigh `minimum` or less.
bool OnlyBridgesCanWeigh(const Graph& graph, Amount minimum);

// As FindNestedCuts, for such a graph.
absl::StatusOr<std::optional<NestedCuts>> FindBridgeCuts(const Graph& graph, Amount minimum,
                                                         Counters& counters,
                                                         const Context& context);

}  // namespace cutd
