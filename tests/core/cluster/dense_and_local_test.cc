#include "core/cluster/densest.h"
#include "core/cluster/local_community.h"
#include "tests/core/cluster/finite_graphs.h"
#include "tests/core/cluster/masks.h"

namespace cutd::test {
namespace {

Amount VolumeOfMask(const EveryCut& cuts, VertexMask set) {
  Amount volume = 0;
  for (VertexMask v = 1; v <= set; v *= 2)
    volume += (set & v) != 0 ? cuts.Capacity(v, cuts.all()) : 0;
  return volume;
}

Amount CapacityInside(const EveryCut& cuts, VertexMask set) {
  return (VolumeOfMask(cuts, set) - cuts.Capacity(set, cuts.all())) / 2;
}

TEST(Densest, EachLayerIsTheLargestOfTheBestAdditions) {
  for (uint64_t seed = 0; seed < 500; ++seed) {
    const Graph graph = RandomModestGraph(seed, 1, 9);
    const EveryCut cuts(graph);
    const DenseLayers found =
        DensestSubgraphs(graph, true, {.threads = 1 + static_cast<int>(seed % 2)}).value();
    VertexMask taken = 0;
    for (size_t i = 0; i < found.layers.clusters.size(); ++i) {
      const VertexMask layer = MaskOf(found.layers.clusters[i]);
      const auto gain = [&](VertexMask set) {
        return CapacityInside(cuts, taken | set) - CapacityInside(cuts, taken);
      };
      ASSERT_EQ(found.capacities[i], gain(layer)) << seed;
      const VertexMask rest = cuts.all() & ~taken;
      for (VertexMask set = rest; set != 0; set = (set - 1) & rest) {
        const Amount lead =
            gain(set) * std::popcount(layer) - found.capacities[i] * std::popcount(set);
        ASSERT_TRUE(lead < 0 || (lead == 0 && (set & ~layer) == 0)) << seed;
      }
      taken |= layer;
    }
    ASSERT_EQ(taken, cuts.all());
    const DenseLayers first = DensestSubgraphs(graph, false).value();
    ASSERT_EQ(MasksOf(first.layers.clusters), Masks{MaskOf(found.layers.clusters[0])}) << seed;
  }
}

TEST(Densest, IsTheSameInWideIntegers) {
  for (uint64_t seed = 0; seed < 50; ++seed) {
    const Graph graph = RandomModestGraph(seed, 20, 200);
    std::vector<Edge> edges = EdgesOf(graph);
    for (Edge& edge : edges) edge.amount <<= 80;
    const DenseLayers wide =
        DensestSubgraphs(Undirected(graph.vertex_count(), edges), true).value();
    EXPECT_EQ(wide.layers.clusters, DensestSubgraphs(graph, true)->layers.clusters);
    EXPECT_EQ(wide.tolerance, 0);
  }
}

TEST(LocalCommunity, HasTheLeastRatioOfAllSetsRoundTheSeeds) {
  int improved = 0;
  for (uint64_t seed = 0; seed < 1500; ++seed) {
    const Graph graph = RandomModestGraph(seed, 4, 10);
    const EveryCut cuts(graph);
    const std::vector<Vertex> seeds = {static_cast<Vertex>(seed % 4), 0};
    const LocalCommunity found = CommunityAround(graph, seeds, 2 + seed % 4).value();
    const VertexMask swept = MaskOf(found.swept),
                     answer = MaskOf(found.improved.subset.clusters[0]);
    ASSERT_EQ(answer & swept & MaskOf(seeds), MaskOf(seeds));
    const Amount cut = cuts.Capacity(answer, cuts.all());
    ASSERT_EQ(found.improved.after.cut, cut);
    if (VolumeOfMask(cuts, swept) > graph.total_capacity()) continue;
    const auto overlap = [&](VertexMask set) {
      return VolumeOfMask(cuts, set & swept) - VolumeOfMask(cuts, set & ~swept);
    };
    for (VertexMask set = 1; set <= cuts.all(); ++set) {
      if ((set & MaskOf(seeds)) != MaskOf(seeds) || overlap(set) <= 0) continue;
      ASSERT_GE(cuts.Capacity(set, cuts.all()) * overlap(answer), cut * overlap(set)) << seed;
    }
    ASSERT_LE(found.improved.after.conductance, found.improved.before.conductance + 1e-12);
    improved += answer != swept ? 1 : 0;
  }
  EXPECT_GT(improved, 30);
}

TEST(LocalCommunity, CostsTheSameInALargerGraph) {
  std::vector<uint64_t> costs;
  for (const Vertex cliques : {500, 5000}) {
    std::vector<Edge> edges;
    for (Vertex v = 0; v < 10 * cliques; ++v) {
      for (Vertex u = v - v % 10; u < v; ++u) edges.push_back({u, v, 1});
      if (v % 10 == 0 && v > 0) edges.push_back({v - 1, v, 1});
    }
    const LocalCommunity found =
        CommunityAround(Undirected(10 * cliques, edges), std::array<Vertex, 1>{2503}).value();
    EXPECT_EQ(found.improved.subset.clusters.vertices.size(), 10);
    costs.push_back(found.improved.subset.counters.arcs_scanned);
  }
  EXPECT_EQ(costs[0], costs[1]);
}

}  // namespace
}  // namespace cutd::test
