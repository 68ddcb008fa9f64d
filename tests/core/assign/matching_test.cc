#include "core/assign/matching.h"

#include "tests/support/expect.h"
#include "tests/support/graphs.h"

namespace cutd::test {
namespace {

Amount BestMatchingByBruteForce(std::span<const Edge> edges, bool weighted, uint32_t used = 0) {
  if (edges.empty()) return 0;
  const uint32_t ends = 1 << edges[0].tail | 1 << edges[0].head;
  const Amount without = BestMatchingByBruteForce(edges.subspan(1), weighted, used);
  if ((used & ends) != 0) return without;
  return std::max(without, (weighted ? edges[0].amount : 1) +
                               BestMatchingByBruteForce(edges.subspan(1), weighted, used | ends));
}

Graph RandomBipartite(uint64_t seed, Vertex most) {
  const Graph graph = RandomGraph(seed, 1, most, seed % 3 == 0);
  std::vector<Edge> edges = EdgesOf(graph);
  std::erase_if(edges,
                [](const Edge& e) { return e.tail % 2 == e.head % 2 || e.amount == kInfinite; });
  return (graph.directed() ? Directed : Undirected)(graph.vertex_count(), edges);
}

TEST(Matching, MatchesBruteForce) {
  for (uint64_t seed = 0; seed < 600; ++seed) {
    const Graph graph = RandomBipartite(seed, 12);
    const auto most = BipartiteMatching(graph, {.verify = true});
    const auto heaviest = BipartiteMatching(graph, {.weighted = true, .verify = true});
    ASSERT_OK(most) << seed;
    ASSERT_OK(heaviest) << seed;
    EXPECT_EQ(most->edges.size(), BestMatchingByBruteForce(EdgesOf(graph), false)) << seed;
    EXPECT_EQ(heaviest->weight, BestMatchingByBruteForce(EdgesOf(graph), true)) << seed;
  }
}

TEST(Matching, ProvesItselfOnLargerGraphs) {
  for (uint64_t seed = 0; seed < 40; ++seed) {
    EXPECT_OK(BipartiteMatching(RandomBipartite(seed, 3000), {seed % 2 == 0, true})) << seed;
  }
}

TEST(Matching, TakesWeightsThatFillAllTheirBits) {
  const Amount heavy = kInfinite / 32;
  const Graph graph = Undirected(4, {{0, 1, heavy}, {2, 3, heavy - 2}, {0, 3, heavy}, {2, 1, 1}});
  EXPECT_EQ(BipartiteMatching(graph, {.weighted = true, .verify = true}).value().weight,
            2 * heavy - 2);
}

TEST(Matching, RefusesOddCyclesAndInfiniteWeights) {
  using enum absl::StatusCode;
  EXPECT_TRUE(Fails(BipartiteMatching(Undirected(3, {{0, 1, 1}, {1, 2, 1}, {2, 0, 0}})),
                    kFailedPrecondition, "odd cycle"));
  const Graph infinite = Undirected(2, {{0, 1, kInfinite}});
  EXPECT_EQ(BipartiteMatching(infinite)->weight, kInfinite);
  EXPECT_TRUE(
      Fails(BipartiteMatching(infinite, {.weighted = true}), kFailedPrecondition, "infinite"));
}

TEST(CheckMatching, CatchesWrongAnswers) {
  const Graph path = Undirected(4, {{0, 1, 1}, {1, 2, 1}, {2, 3, 1}});
  const auto caught = [&](const Matching& matching, std::string_view words) {
    return Fails(CheckMatching(path, false, matching), absl::StatusCode::kInternal, words);
  };
  EXPECT_TRUE(caught({{{0, 1, 1}, {2, 1, 1}}, {1, 2}}, "no matching"));
  EXPECT_TRUE(caught({{{2, 1, 1}}, {1}}, "misses"));
  EXPECT_TRUE(caught({{{2, 1, 1}}, {1, 2}}, "falls short"));
}

}  // namespace
}  // namespace cutd::test
