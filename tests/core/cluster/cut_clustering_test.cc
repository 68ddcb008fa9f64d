#include "core/cluster/cut_clustering.h"

#include "tests/core/cluster/masks.h"
#include "tests/support/shapes.h"

namespace cutd::test {
namespace {

// Straight from the definition, for an alpha in hundredths.
Masks CutClustersByBruteForce(const Graph& graph, Amount hundredths) {
  const EveryCut cuts(graph);
  std::vector<std::tuple<Amount, int, VertexMask>> best(graph.vertex_count(), {kInfinite, 0, 0});
  for (VertexMask side = 1; side <= cuts.all(); ++side) {
    const Amount capacity = cuts.Capacity(side, cuts.all());
    if (capacity == kInfinite) continue;
    const int size = std::popcount(side);
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      if ((side >> v & 1) == 0) continue;
      best[v] = std::min(best[v], {100 * capacity + hundredths * size, size, side});
    }
  }
  Masks sides;
  for (const auto& [value, size, side] : best) sides.insert(side);
  return MaximalMasks(sides);
}

TEST(CutClusters, MatchTheirDefinition) {
  const std::vector<Decimal> alphas = {
      {0, -2}, {7, -2}, {50, -2}, {100, -2}, {175, -2}, {4000, -2}, {Amount{33} << 70, -2}};
  for (uint64_t seed = 0; seed < 600; ++seed) {
    const Graph graph = seed % 4 == 0 ? RandomCactus(seed, 4, 10) : RandomGraph(seed, 1, 10);
    const CutClusterings found = CutClusters(graph, alphas, {.threads = 2}).value();
    for (size_t i = 0; i < alphas.size(); ++i) {
      ASSERT_EQ(MasksOf(found.levels[i].clusters), CutClustersByBruteForce(graph, alphas[i].units))
          << seed << " at " << ToString(alphas[i]);
    }
  }
}

TEST(CutClusters, NestAsAlphaFalls) {
  const std::vector<Decimal> alphas = {{3, 0}, {1, 0}, {3, -1}, {1, -1}, {1, -2}};
  for (uint64_t seed = 0; seed < 40; ++seed) {
    const Graph graph = RandomGraph(seed, 200, 400);
    const CutClusterings found = CutClusters(graph, alphas).value();
    std::vector<size_t> outer(graph.vertex_count(), 0);
    for (size_t level = alphas.size(); level-- > 0;) {
      const VertexSets& clusters = found.levels[level].clusters;
      for (size_t i = 0; i < clusters.size(); ++i) {
        const size_t around = outer[clusters[i][0]];
        for (const Vertex v : clusters[i]) ASSERT_EQ(std::exchange(outer[v], i), around) << seed;
      }
    }
  }
}

TEST(CutClusters, SkipMostOfAChainOfNestedSets) {
  constexpr Vertex kCount = 20'000;
  std::vector<Edge> edges;
  for (Vertex v = 1; v < kCount; ++v) edges.push_back({v - 1, v, v});
  const CutClusterings found =
      CutClusters(Undirected(kCount, edges), std::vector<Decimal>{{1}}).value();
  EXPECT_EQ(found.levels[0].clusters.size(), kCount / 2 + 1);
  EXPECT_LT(found.counters.arcs_scanned, 400 * kCount);
}

TEST(CutClusters, TakeAlphasFarFromTheCapacities) {
  const Graph graph = Undirected(4, {{0, 1, 1}, {1, 2, kInfinite}});
  const std::vector<Decimal> alphas = {{1, -300}, {1, 300}, {kInfinite}};
  const CutClusterings found = CutClusters(graph, alphas).value();
  EXPECT_EQ(MasksOf(found.levels[0].clusters), (Masks{0b0111, 0b1000}));
  EXPECT_EQ(MasksOf(found.levels[1].clusters), (Masks{0b0001, 0b0110, 0b1000}));
  EXPECT_EQ(found.levels[2].clusters, found.levels[1].clusters);
}

TEST(CutClusters, RefuseBadAlphas) {
  const auto refuses = [](const std::vector<Decimal>& alphas, std::string_view words) {
    return Fails(CutClusters(Undirected(100, LatticeEdges(10, 10)), alphas),
                 absl::StatusCode::kInvalidArgument, words);
  };
  EXPECT_TRUE(refuses({}, "from 1"));
  EXPECT_TRUE(refuses({{-5, -1}}, "-0.5 is negative"));
  EXPECT_TRUE(refuses({{kInfinite / 20, -37}}, "fewer digits"));
}

}  // namespace
}  // namespace cutd::test
