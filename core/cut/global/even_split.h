// Subset sum: sharing whole sets out between two sides as evenly as can be.
//
// Sets of one size are bundled by ones, twos, fours and so on, which leaves O(sqrt n) bundles for n
// vertices, and each bundle shifts one bitset of the sums that can be made: O(n sqrt(n) / 64).
#pragma once

#include "core/graph/vertex_sets.h"

namespace cutd {

// The vertices of a choice of sets that comes as near to half of all as it can without passing it.
// No set is empty.
Array<Vertex> EvenSplit(const VertexSets& sets);

}  // namespace cutd
