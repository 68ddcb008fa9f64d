#pragma once

#include <span>

#include "core/base/context.h"
#include "core/cut/cut_tree.h"
#include "core/graph/graph.h"

namespace cutd {

// The cut tree of `terminals`, or of all vertices if there are none. Terminals may repeat and come
// in any order. The tree is the same at any thread count. Fails on a directed graph.
absl::StatusOr<CutTree> BuildCutTree(const Graph& graph, std::span<const Vertex> terminals = {},
                                     const Context& context = {});

// Says why `graph` has no cut tree of these terminals, if it has none.
absl::Status CheckTreeRequest(const Graph& graph, std::span<const Vertex> terminals);

}  // namespace cutd
