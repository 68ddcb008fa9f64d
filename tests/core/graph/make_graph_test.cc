#include "core/graph/make_graph.h"

#include <map>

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

TEST(MakeGraph, AgreesWithAMapAtAnyThreadCount) {
  std::mt19937_64 random(1);
  for (const int shift : {0, 30, 70}) {
    const bool directed = shift != 30;
    std::vector<Edge> edges;
    std::map<std::pair<Vertex, Vertex>, Amount> sums;
    for (int i = 0; i < 140'000; ++i) {
      const Vertex tail = random() % (1 + random() % 3000);  // Some are hubs.
      const Vertex head = random() % 3000;
      edges.push_back({tail, head, i % 999 == 0 ? kInfinite : Amount{random() % 4} << shift});
      if (tail == head) continue;
      Amount& sum = directed || tail < head ? sums[{tail, head}] : sums[{head, tail}];
      sum = std::max(sum, edges.back().amount) == kInfinite ? kInfinite : sum + edges.back().amount;
    }
    std::vector<Edge> expected;
    expected.reserve(sums.size());
    for (const auto& [ends, sum] : sums) expected.push_back({ends.first, ends.second, sum});
    for (const int threads : {1, 2, 8}) {
      const auto graph = MakeGraph({VertexNames(3000), directed}, edges, {.threads = threads});
      ASSERT_OK(graph);
      EXPECT_EQ(graph->edge_count(), expected.size());
      EXPECT_TRUE(test::EdgesOf(*graph) == expected);
    }
  }
}

TEST(MakeGraph, RefusesWhatItCannotHoldExactly) {
  constexpr auto kInvalid = absl::StatusCode::kInvalidArgument;
  for (const Edge edge : {Edge{0, 2, 1}, Edge{0, 1, -1}, Edge{0, 1, kInfinite / 2}}) {
    EXPECT_TRUE(test::Fails(MakeGraph({VertexNames(2)}, std::span(&edge, 1)), kInvalid));
  }
}

}  // namespace
}  // namespace cutd
