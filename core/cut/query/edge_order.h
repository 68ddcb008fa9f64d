#pragma once

#include <span>

#include "core/base/context.h"
#include "core/cut/cut_tree.h"

namespace cutd {

// Sorts `items` by rising weights[item], keeping the order of equals. A radix sort, so linear in
// time; it needs another 4 bytes an item, which the caller reserves.
void SortByWeight(Array<Vertex>& items, std::span<const Amount> weights);

// The tree's edges, each named by its lower node, from the lightest to the heaviest. Equal weights
// come in the order of their nodes. The caller reserves 8 bytes a node.
absl::StatusOr<Array<Vertex>> EdgesByWeight(const CutTree& tree, const Context& context = {});

}  // namespace cutd
