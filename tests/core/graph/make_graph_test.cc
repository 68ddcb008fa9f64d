#include "core/graph/make_graph.h"

#include "tests/support/expect.h"
#include "tests/support/graphs.h"

namespace cutd {
namespace {

size_t CapacityBytes(const Graph& graph) {
  return graph.WithCapacities([](auto capacities) { return sizeof(capacities[0]); });
}

TEST(MakeGraph, AddsParallelEdgesAndDropsLoops) {
  const std::vector<Edge> edges = {{0, 1, 2}, {1, 0, 3}, {2, 2, 9}, {2, 1, 0}, {0, 1, 1}};
  EXPECT_THAT(test::EdgesOf(test::Undirected(3, edges)),
              testing::ElementsAre(Edge{0, 1, 6}, Edge{1, 2, 0}));
  EXPECT_THAT(test::EdgesOf(test::Directed(3, edges)),
              testing::ElementsAre(Edge{0, 1, 3}, Edge{1, 0, 3}, Edge{2, 1, 0}));
}

TEST(MakeGraph, PicksTheNarrowestWidthThatCannotOverflow) {
  EXPECT_EQ(CapacityBytes(test::Undirected(2, {{0, 1, (1 << 30) - 1}})), 4);
  EXPECT_EQ(CapacityBytes(test::Undirected(2, {{0, 1, 1 << 30}})), 8);
  EXPECT_EQ(CapacityBytes(test::Undirected(2, {{0, 1, Amount{1} << 61}})), 16);
}

TEST(MakeGraph, PairsEveryArcWithItsTwin) {
  for (int seed = 0; seed < 100; ++seed) {
    const Graph graph = test::RandomGraph(seed, 1, 40, seed % 2 == 0);
    for (Arc a = 0; a < graph.arc_count(); ++a) {
      ASSERT_EQ(graph.FindArc(graph.head(a), graph.tail(a)), graph.twin(a));
      ASSERT_EQ(graph.twin(graph.twin(a)), a);
    }
  }
}

}  // namespace
}  // namespace cutd
