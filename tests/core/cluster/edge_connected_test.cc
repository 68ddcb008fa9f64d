#include "core/cluster/edge_connected.h"

#include "core/cluster/k_cut.h"
#include "core/cut/build_tree.h"
#include "tests/core/cluster/masks.h"
#include "tests/support/shapes.h"

namespace cutd::test {
namespace {

// Near the capacity of some vertex's edges, so that it splits the graph somewhere.
Decimal TellingK(const Graph& graph, uint64_t seed) {
  const Amount degree = CutCapacity(graph, VertexMask{1} << seed % graph.vertex_count());
  if (degree == kInfinite) return {kInfinite};
  return {std::max<Amount>(1, 10 * (degree >> seed % 2) - seed % 3 * 5), -1};
}

TEST(EdgeConnected, ComponentsAreTheClassesOfPairwiseCuts) {
  for (uint64_t seed = 0; seed < 300; ++seed) {
    const Graph graph = RandomGraph(seed, 1, 12);
    const Decimal k = TellingK(graph, seed);
    Masks expected;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      VertexMask mask = 0;
      for (Vertex u = 0; u < graph.vertex_count(); ++u) {
        if (u == v || ReferenceCut(graph, u, v) >= CeilUnits(k, 0)) mask |= 1 << u;
      }
      expected.insert(mask);
    }
    const Clustering found = EdgeConnectedComponents(graph, *BuildCutTree(graph), k).value();
    ASSERT_EQ(MasksOf(found.clusters), expected) << seed;
  }
}

TEST(EdgeConnected, SubgraphsAreTheMaximalOnes) {
  for (uint64_t seed = 0; seed < 600; ++seed) {
    const Graph graph = seed % 5 == 0 ? RandomCactus(seed, 4, 8) : RandomGraph(seed, 1, 8);
    const Decimal k = TellingK(graph, seed);
    const EveryCut cuts(graph);
    Masks connected;
    for (VertexMask set = 1; set <= cuts.all(); ++set) {
      if (cuts.MinimumWithin(set).value >= CeilUnits(k, 0)) connected.insert(set);
    }
    const Clustering found = EdgeConnectedSubgraphs(graph, k, {.threads = 2}).value();
    ASSERT_EQ(MasksOf(found.clusters), MaximalMasks(connected)) << seed;
  }
}

TEST(EdgeConnected, SubgraphsOfALongChainCostAFewPasses) {
  constexpr Vertex kLength = 10000;
  std::vector<Edge> edges = LatticeEdges(kLength, 2);
  for (Edge& edge : edges) edge.amount = edge.head == edge.tail + 1 ? 3 : 1;
  const Graph graph = Undirected(2 * kLength, edges);
  const Clustering found = EdgeConnectedSubgraphs(graph, {3, 0}).value();
  EXPECT_EQ(found.clusters.size(), kLength);
  EXPECT_LT(found.counters.arcs_scanned, 300 * graph.arc_count());
}

Amount CapacityAcross(const std::vector<Edge>& edges, const std::vector<int>& part_of) {
  Amount sum = 0;
  for (const auto& [u, v, amount] : edges) {
    if (part_of[u] == part_of[v]) continue;
    if (amount == kInfinite) return kInfinite;
    sum += amount;
  }
  return sum;
}

// Over all ways to put the remaining vertices into the `used` parts so far, or new ones up to k.
Amount LeastKCut(const std::vector<Edge>& edges, size_t n, int k, std::vector<int> part_of = {},
                 int used = 0) {
  if (part_of.size() == n) return used == k ? CapacityAcross(edges, part_of) : kInfinite;
  Amount least = kInfinite;
  for (part_of.push_back(0); part_of.back() < std::min(used + 1, k); ++part_of.back()) {
    least = std::min(least, LeastKCut(edges, n, k, part_of, std::max(used, part_of.back() + 1)));
  }
  return least;
}

TEST(KCut, HasKPartsWithinItsBound) {
  for (uint64_t seed = 0; seed < 300; ++seed) {
    const Graph graph = RandomGraph(seed, 1, 8);
    const int k = 1 + seed % graph.vertex_count();
    const KCut cut = ApproximateKCut(graph, *BuildCutTree(graph), k).value();
    ASSERT_EQ(MasksOf(cut.parts.clusters).size(), k);
    ASSERT_EQ(cut.parts.clusters.vertices.size(), graph.vertex_count());
    std::vector<int> part_of(graph.vertex_count());
    for (int i = 0; i < k; ++i) {
      for (const Vertex v : cut.parts.clusters[i]) part_of[v] = i;
    }
    EXPECT_EQ(cut.value, CapacityAcross(EdgesOf(graph), part_of)) << seed;
    const Amount least = LeastKCut(EdgesOf(graph), graph.vertex_count(), k);
    EXPECT_TRUE(least == kInfinite || cut.value <= (2 * k - 2) * least / k) << seed;
  }
}

TEST(EdgeConnected, RefusesABadK) {
  using enum absl::StatusCode;
  const Graph graph = Undirected(3, {});
  EXPECT_TRUE(Fails(EdgeConnectedSubgraphs(graph, {0, 0}), kInvalidArgument, "positive"));
  EXPECT_TRUE(Fails(CheckKCut(graph, 0), kInvalidArgument, "from 1"));
  EXPECT_TRUE(Fails(CheckKCut(graph, 4), kInvalidArgument, "3 vertices"));
  EXPECT_TRUE(Fails(CheckKCut(Directed(3, {}), 2), kFailedPrecondition, "--undirected"));
}

}  // namespace
}  // namespace cutd::test
