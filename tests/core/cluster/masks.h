#pragma once

#include <set>

#include "core/graph/vertex_sets.h"
#include "tests/support/every_cut.h"
#include "tests/support/expect.h"

namespace cutd::test {

using Masks = std::set<VertexMask>;

// Also checks that the clusters are disjoint, sorted, and in the order of their first vertices.
inline Masks MasksOf(const VertexSets& clusters) {
  Masks masks;
  VertexMask seen = 0;
  for (size_t i = 0; i < clusters.size(); ++i) {
    EXPECT_TRUE(std::ranges::is_sorted(clusters[i]));
    EXPECT_TRUE(i == 0 || clusters[i - 1][0] < clusters[i][0]);
    EXPECT_EQ(seen & MaskOf(clusters[i]), 0);
    seen |= MaskOf(clusters[i]);
    masks.insert(MaskOf(clusters[i]));
  }
  return masks;
}

inline Masks MaximalMasks(const Masks& masks) {
  Masks maximal = masks;
  std::erase_if(maximal, [&](VertexMask a) {
    return std::ranges::any_of(masks, [a](VertexMask b) { return a != b && (a & ~b) == 0; });
  });
  return maximal;
}

}  // namespace cutd::test
