#include "core/cluster/well_connected.h"

#include <map>

#include "tests/core/cluster/masks.h"
#include "tests/support/limited_memory.h"
#include "tests/support/shapes.h"

namespace cutd::test {
namespace {

// Whether some choice among the most balanced minimum cuts leads to the given clusters.
class SplitReplay {
 public:
  SplitReplay(const Graph& graph, const WellConnectedRules& rules, Masks clusters)
      : cuts_(graph), rules_(rules), clusters_(std::move(clusters)) {}

  bool Explains(VertexMask given) {
    const auto [known, fresh] = explained_.try_emplace(given, false);
    if (!fresh) return known->second;
    const VertexMask set = rules_.prune ? Pruned(given) : given;
    Masks inside = clusters_;
    std::erase_if(inside, [&](VertexMask cluster) { return (cluster & given) == 0; });
    if (std::popcount(set) < std::max<int>(2, rules_.min_size))
      return known->second = inside.empty();
    const EveryCut::Minimum minimum = cuts_.MinimumWithin(set);
    if (minimum.value > Weak(set)) return known->second = inside == Masks{set};
    if (std::ranges::any_of(inside, [&](VertexMask c) { return (c & ~set) != 0; })) return false;
    return known->second = std::ranges::any_of(minimum.most_balanced, [&](VertexMask side) {
             return Explains(side) && Explains(set ^ side);
           });
  }

 private:
  Amount Weak(VertexMask set) const {
    return rules_.threshold.HeaviestWeakCut(std::popcount(set), 0);
  }

  VertexMask Pruned(VertexMask set) const {
    while (set != 0) {
      std::set<std::pair<Amount, VertexMask>> degrees;
      for (VertexMask v = 1; v <= set; v *= 2) {
        if ((set & v) != 0) degrees.emplace(cuts_.Capacity(v, set), v);
      }
      if (degrees.begin()->first > Weak(set)) break;
      set ^= degrees.begin()->second;
    }
    return set;
  }

  EveryCut cuts_;
  WellConnectedRules rules_;
  Masks clusters_;
  std::map<VertexMask, bool> explained_;
};

// A dense core with small, loosely tied pockets: cuts that chip at it one after another.
Graph CoreWithPockets(uint64_t seed, Vertex core, Vertex n) {
  std::mt19937 random(seed);
  std::vector<Edge> edges;
  for (Vertex v = 1; v < core; ++v) {
    for (Vertex u = v - std::min<Vertex>(v, 5); u < v; ++u) edges.push_back({u, v, 2});
  }
  for (Vertex v = core; v < n; ++v) {
    for (int links = 1 + random() % 3; links > 0; --links) {
      const Vertex u = random() % 3 == 0 ? v - 1 : random() % core;
      edges.push_back({u, v, 1 + random() % 2});
    }
  }
  return Undirected(n, edges);
}

TEST(WellConnected, ComesFromMostBalancedMinimumCuts) {
  const char* const thresholds[] = {"log10", "log2", "sqrt", "0.5n", "2", "0", "0.3n"};
  for (uint64_t seed = 0; seed < 2100; ++seed) {
    const Graph graph = seed % 3 == 0   ? RandomGraph(seed, 2, 11)
                        : seed % 3 == 1 ? RandomCactus(seed, 4, 11)
                                        : CoreWithPockets(seed, 4, 12);
    const WellConnectedRules rules{Threshold::Parse(thresholds[seed % 7]).value(), seed % 4 == 0,
                                   seed % 5};
    VertexSets all;
    for (Vertex v = graph.vertex_count(); v-- > 0;) all.vertices.push_back(v);
    all.ends.push_back(graph.vertex_count());
    const Clustering found = WellConnectedClusters(graph, all, rules).value();
    ASSERT_TRUE(SplitReplay(graph, rules, MasksOf(found.clusters)).Explains(MaskOf(all[0])))
        << seed;
  }
}

TEST(WellConnected, PassesItsOwnReportAtAnyThreadCount) {
  for (uint64_t seed = 0; seed < 40; ++seed) {
    const Graph graph = RandomGraph(seed, 100, 400);
    const WellConnectedRules rules{.prune = seed % 4 == 0};
    const VertexSets clusters = WellConnectedClusters(graph, {}, rules).value().clusters;
    for (const int threads : {2, 8}) {
      EXPECT_EQ(WellConnectedClusters(graph, {}, rules, {.threads = threads})->clusters, clusters);
    }
    EXPECT_THAT(ReportOnClusters(graph, clusters, {})->well_connected, ::testing::Each(1)) << seed;
  }
}

TEST(WellConnected, ChipsAtALargeClusterWithoutAPassForEachCut) {
  const Graph graph = CoreWithPockets(1, 5000, 20000);
  const Clustering found = WellConnectedClusters(graph, {}, {}).value();
  EXPECT_GT(found.clusters.size(), 100);
  EXPECT_GE(found.clusters[0].size(), 5000);
  EXPECT_LT(found.counters.arcs_scanned, 100 * graph.arc_count());
}

TEST(WellConnected, PeelsMeshesAndStarsWithoutAPassForEachCut) {
  constexpr Vertex kSize = 10000;
  std::vector<Edge> star;
  for (Vertex v = 2; v < kSize; ++v) star.push_back({0, v, 1});
  std::vector<Edge> two_hubs = star;
  std::vector<Edge> wheel = star;
  for (Vertex v = 2; v < kSize; ++v) {
    two_hubs.push_back({1, v, 1});
    wheel.push_back({v, v + 1 < kSize ? v + 1 : 2, 1});
  }
  for (const std::vector<Edge>& edges : {LatticeEdges(100, 100), star, two_hubs, wheel}) {
    const Graph graph = Undirected(kSize, edges);
    const Clustering found = WellConnectedClusters(graph, {}, {}).value();
    EXPECT_THAT(ReportOnClusters(graph, found.clusters, {})->well_connected, ::testing::Each(1));
    EXPECT_LT(found.counters.arcs_scanned, 500 * graph.arc_count()) << edges.size();
  }
}

// Each cut takes one vertex and changes all others, so no shortcut can win.
TEST(WellConnected, LosesLittleToPlainCutsWhereShortcutsFail) {
  constexpr Vertex kSize = 150;
  std::mt19937 random(1);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < kSize; ++v) {
    for (Vertex u = 0; u < v; ++u) edges.push_back({u, v, 1 + random() % 1000});
  }
  const Graph graph = Undirected(kSize, edges);
  const Clustering found =
      WellConnectedClusters(graph, {}, {Threshold::Parse("1000n").value()}).value();
  EXPECT_EQ(found.clusters.size(), 0);
  Counters plain;
  for (Array<Vertex> set = CountingUp<Vertex>(kSize); set.size() >= 2;) {
    const GlobalCut cut = GlobalMinCutWithin(graph, set, {.balanced = true}).value();
    plain += cut.counters;
    EraseIf(set, [&](Vertex v) { return std::ranges::binary_search(cut.source_side, v); });
  }
  EXPECT_LT(found.counters.arcs_scanned, 2 * plain.arcs_scanned);
}

// With capacities that never tie, there is only one sequence of cuts.
TEST(WellConnected, PeelsAsIfEachCutWereLookedForAfresh) {
  for (uint64_t seed = 0; seed < 150; ++seed) {
    const Graph shape = seed % 3 == 0 ? CoreWithPockets(seed, 30, 120) : RandomGraph(seed, 50, 150);
    std::vector<Edge> edges = EdgesOf(shape);
    std::mt19937_64 random(seed);
    for (Edge& edge : edges) edge.amount = 1e12 + random() % (seed % 2 == 0 ? 1 << 30 : 1LL << 40);
    const Graph graph = Undirected(shape.vertex_count(), edges);
    const Threshold threshold = Threshold::Parse(seed % 5 < 2 ? "2e12log10" : "4e11sqrt").value();
    std::map<Vertex, Array<Vertex>> expected;  // By their first vertices.
    std::vector<Array<Vertex>> pending = {Complement({}, graph.vertex_count())};
    while (!pending.empty()) {
      Array<Vertex> set = std::move(pending.back());
      pending.pop_back();
      if (set.size() < 2) continue;
      const GlobalCut cut = GlobalMinCutWithin(graph, set).value();
      if (cut.value > threshold.HeaviestWeakCut(set.size(), 0)) {
        expected[set.front()] = set;
        continue;
      }
      EraseIf(set, [&](Vertex v) { return std::ranges::binary_search(cut.source_side, v); });
      pending.insert(pending.end(), {set, cut.source_side});
    }
    VertexSets clusters;
    for (const auto& [first, set] : expected) clusters.Add(set);
    ASSERT_EQ(WellConnectedClusters(graph, {}, {threshold})->clusters, clusters) << seed;
  }
}

TEST(WellConnected, ReportsEachClusterAsGiven) {
  std::vector<Edge> edges = LatticeEdges(10, 1);
  edges.push_back({10, 11, 0});
  const Graph graph = Undirected(13, edges);
  const ClusterReport components = ReportOnClusters(graph, {}, {}).value();
  EXPECT_THAT(components.cuts.sizes, ::testing::ElementsAre(10, 2, 1));
  EXPECT_EQ(components.cuts.values, (Array<Amount>{1, 0, 0}));
  EXPECT_THAT(components.well_connected, ::testing::ElementsAre(0, 0, 0));
  const VertexSets given{{8, 0, 1, 2, 3, 4, 5, 6, 7, 8, 0, 2}, {10, 12}};
  EXPECT_THAT(ReportOnClusters(graph, given, {})->well_connected, ::testing::ElementsAre(1, 0));
}

TEST(WellConnected, RefusesBadInputAndHeedsItsContext) {
  using enum absl::StatusCode;
  const Graph graph = Undirected(400, LatticeEdges(20, 20));
  EXPECT_TRUE(Fails(WellConnectedClusters(graph, VertexSets{{1, 2, 2, 3}, {2, 4}}, {}),
                    kInvalidArgument, "in two clusters"));
  EXPECT_TRUE(
      Fails(WellConnectedClusters(Directed(2, {}), {}, {}), kFailedPrecondition, "--undirected"));
  const std::atomic<bool> stop = true;
  EXPECT_TRUE(Fails(WellConnectedClusters(graph, {}, {}, {.stop = &stop}), kCancelled));
  LimitedMemory memory(100000);
  EXPECT_TRUE(Fails(WellConnectedClusters(graph, {}, {}, {.memory = &memory}), kResourceExhausted));
  EXPECT_EQ(memory.held(), 0);
}

}  // namespace
}  // namespace cutd::test
