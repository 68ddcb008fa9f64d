#include "core/cluster/peel/local_cuts.h"

#include "core/graph/components.h"
#include "tests/core/cluster/masks.h"
#include "tests/support/shapes.h"

namespace cutd::test {
namespace {

TEST(LocalCuts, FindTheMostBalancedCutOfAPairOrSayThatItIsLarge) {
  int found = 0;
  for (uint64_t seed = 0; seed < 600; ++seed) {
    const Graph graph = seed % 2 == 0 ? RandomCactus(seed, 8, 12) : RandomGraph(seed, 8, 12);
    if (Components(graph, Joined::kByCapacity)->size() > 1) continue;
    const int n = graph.vertex_count();
    const EveryCut every(graph);
    Counters counters;
    const WorkBudget budget(counters, 0, 1 << 30);
    Array<Amount> capacities;
    for (Arc a = 0; a < graph.arc_count(); ++a) capacities.push_back(graph.capacity(a));
    LocalCuts<Amount> cuts(graph, capacities, budget);
    for (int v = 1; v < 4; ++v) {
      std::pair<Amount, int> best = {kInfinite, 0};
      for (VertexMask side = 1; side < every.all(); side += 2) {
        if ((side >> v & 1) != 0) continue;
        const int size = std::popcount(side);
        best = std::min(best, {every.Capacity(side, every.all()), -std::min(size, n - size)});
      }
      const LocalCut cut = cuts.Between(0, v, graph.infinity());
      ASSERT_EQ(graph.Reported(cut.capacity), best.first) << seed;
      if (cut.side.empty()) continue;
      ++found;
      ASSERT_EQ(CutCapacity(graph, cut.side), best.first) << seed;
      ASSERT_EQ(cut.side.size(), -best.second) << seed;
    }
  }
  EXPECT_GT(found, 600);
}

}  // namespace
}  // namespace cutd::test
