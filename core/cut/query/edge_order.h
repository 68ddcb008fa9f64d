#pragma once

#include "core/base/context.h"
#include "core/cut/cut_tree.h"

namespace cutd {

// The tree's edges, each named by its lower node, from the lightest to the heaviest. Equal weights
// come in the order of their nodes. A radix sort, so linear in time; it needs 8 bytes a node, which
// the caller reserves.
absl::StatusOr<Array<Vertex>> EdgesByWeight(const CutTree& tree, const Context& context = {});

}  // namespace cutd
