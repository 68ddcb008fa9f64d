#include "core/cut/build_tree.h"

#include <set>

#include "core/cut/check_tree.h"
#include "core/cut/global/global_cut.h"
#include "core/generate/generate.h"
#include "tests/core/cut/hard_families.h"
#include "tests/core/cut/tree_cases.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"
#include "tests/support/limited_memory.h"
#include "tests/support/oracles.h"

namespace cutd {
namespace {

// The vertices on a node's side of the edge to its parent.
std::vector<Vertex> VerticesBelow(const Graph& graph, const CutTree& tree, Vertex node) {
  std::vector<Vertex> side;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    Vertex above = tree.home_of(v);
    while (above != node && above != kNoVertex) above = tree.parents[above];
    if (above == node) side.push_back(v);
  }
  return side;
}

// A tree is a cut tree exactly if each edge induces a minimum cut between its ends.
template <class MinimumCut>
void ExpectTrueCutTree(const Graph& graph, const CutTree& tree, MinimumCut minimum_cut) {
  ASSERT_EQ(std::ranges::count(tree.parents, kNoVertex), 1);
  for (Vertex node = 0; node < tree.node_count(); ++node) {
    const Vertex parent = tree.parents[node];
    ASSERT_EQ(tree.home_of(tree.vertex_of(node)), node);
    if (parent == kNoVertex) continue;
    ASSERT_EQ(tree.weights[node], test::CutCapacity(graph, VerticesBelow(graph, tree, node)));
    ASSERT_EQ(tree.weights[node], minimum_cut(graph, tree.vertex_of(node), tree.vertex_of(parent)));
  }
}

TEST(BuildCutTree, AgreesWithBruteForce) {
  for (int seed = 0; seed < 1500 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = test::RandomGraph(seed, 1, 9);
    ExpectTrueCutTree(graph, BuildCutTree(graph).value(), test::BruteForceCut);
  }
}

TEST(BuildCutTree, GivesMinimumCutsOnMiddlingGraphs) {
  for (int seed = 0; seed < 150 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = test::RandomGraph(seed, 10, 90);
    ExpectTrueCutTree(graph, BuildCutTree(graph).value(), test::ReferenceCut);
  }
}

TEST(BuildCutTree, BuildsTheTreeOfChosenTerminals) {
  for (int seed = 1; seed < 800 && !HasFailure(); seed += 2) {
    SCOPED_TRACE(seed);
    const Graph graph = test::RandomGraph(seed, 2, 60);
    const std::vector<Vertex> terminals = test::TerminalsOfSeed(seed, graph);
    const CutTree tree = BuildCutTree(graph, terminals).value();
    ASSERT_EQ(tree.node_count(), std::set(terminals.begin(), terminals.end()).size());
    ExpectTrueCutTree(graph, tree, test::ReferenceCut);
  }
}

// A tree whose edges are real cuts is a cut tree exactly if it is as light as one.
void ExpectAsGusfieldAtAnyThreadCount(const Graph& graph, const std::vector<Vertex>& terminals) {
  const CutTree tree = BuildCutTree(graph, terminals).value();
  ASSERT_OK(CheckCutTree(graph, tree));
  Array<Amount> weights = tree.weights;
  Array<Amount> expected = test::GusfieldTree(graph, terminals).value().weights;
  std::ranges::sort(weights);
  std::ranges::sort(expected);
  EXPECT_TRUE(weights == expected);
  for (const int threads : {2, 8}) {
    const CutTree other = BuildCutTree(graph, terminals, {.threads = threads}).value();
    EXPECT_TRUE(other.parents == tree.parents && other.weights == tree.weights &&
                other.homes == tree.homes);
  }
}

TEST(BuildCutTree, AgreesWithGusfieldOnGraphsThatThreadsShare) {
  for (int seed = 0; seed < 30 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = test::RandomGraph(seed, 2100, 3000);
    ExpectAsGusfieldAtAnyThreadCount(graph, test::TerminalsOfSeed(seed, graph));
  }
}

TEST(BuildCutTree, AgreesWithGusfieldWhereHubsOwnLargeSides) {
  for (int seed = 0; seed < 6 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const FamilySettings settings = {{"vertices", 4000}, {"capacity", seed % 2 == 0 ? 1 : 1000}};
    ExpectAsGusfieldAtAnyThreadCount(Generate(*FindFamily("girg").value(), settings, seed).value(),
                                     {});
  }
}

TEST(BuildCutTree, AgreesWithGusfieldAndTheGlobalCutOnHeavyAndLightMixtures) {
  const std::pair<const char*, FamilySettings> kinds[] = {
      {"mixture", {{"vertices", 200}}},
      {"mixture", {{"vertices", 100}, {"layers", 3}}},
      {"neighbours", {{"points", 200}, {"sharpness", 4}}},
      {"neighbours", {{"points", 200}, {"hub", 1}}},
      {"wheel", {{"rim", 200}, {"hubs", 2}, {"capacity", 10'000}}},
      {"groups", {{"vertices", 100}, {"groups", 3}, {"degree", 150}}},
      {"heavy-tree", {{"vertices", 100}, {"path", 1}, {"degree", 150}}}};
  uint64_t waves = 0;
  for (size_t seed = 0; seed < 30 * std::size(kinds) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const auto& [family, settings] = kinds[seed % std::size(kinds)];
    const Graph graph = Generate(*FindFamily(family).value(), settings, seed).value();
    ExpectAsGusfieldAtAnyThreadCount(graph, test::TerminalsOfSeed(seed, graph));
    CutTree tree = BuildCutTree(graph).value();
    waves += tree.counters.phases;
    std::ranges::sort(tree.weights);  // The root's 0 comes first.
    EXPECT_EQ(GlobalMinCut(graph, {.balanced = true, .verify = true})->value, tree.weights[1]);
  }
  EXPECT_GT(waves, 100);
}

// Two halves whose cut differs from the lightest degree by less than 32 bits can show.
TEST(BuildCutTree, TellsCutsApartByTheirLastDigitInDenseGraphs) {
  constexpr Vertex kHalf = 70;
  constexpr Amount kUnit = Amount{1} << 90;
  for (int seed = 0; seed < 12 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937_64 random(seed);
    std::vector<Edge> edges;
    std::vector<Amount> degrees(2 * kHalf);
    for (Vertex v = 0; v < 2 * kHalf; ++v) {
      for (Vertex u = v / kHalf * kHalf; u < v; ++u) {
        edges.push_back({u, v, kUnit * (1 + random() % 4) * (v < kHalf ? 2 : 1) + random()});
        for (const Vertex end : {u, v}) degrees[end] += edges.back().amount;
      }
    }
    const Vertex last = std::max_element(degrees.begin() + kHalf, degrees.end()) - degrees.begin();
    Amount across = degrees[last] + seed % 3 - 1;
    for (Vertex v = kHalf; v < 2 * kHalf; ++v) {
      if (v == last) continue;
      edges.push_back({v - kHalf, v, degrees[last] / kHalf});
      across -= edges.back().amount;
    }
    edges.push_back({0, last == kHalf ? kHalf + 1 : kHalf, across});
    ExpectAsGusfieldAtAnyThreadCount(test::Undirected(2 * kHalf, edges), {});
  }
}

TEST(BuildCutTree, IsNotSlowedByAWeakTieToAHub) {
  for (uint64_t seed = 0; seed < 6; ++seed) {
    const FamilySettings settings = {{"points", 5000}, {"hub", seed % 2 == 0 ? 1 : 0.1}};
    const Graph graph = Generate(*FindFamily("neighbours").value(), settings, seed).value();
    EXPECT_LT(BuildCutTree(graph)->counters.arcs_scanned, 100 * graph.arc_count()) << seed;
  }
}

TEST(BuildCutTree, GivesTheSameTreeWhenThreadsShareOneSearch) {
  // Two halves without hubs, which only a search of the whole tells apart.
  test::Sketch sketch;
  for (const Vertex begin : {0, 0, 0, 30'000, 30'000, 30'000}) {
    sketch.RandomCycle(begin, begin + 30'000, [] { return 100; });
  }
  for (Vertex v = 0; v < 200; ++v) sketch.Join(v, 30'000 + v);
  const Graph graph = test::Undirected(60'000, sketch.edges);
  const CutTree tree = BuildCutTree(graph).value();
  ASSERT_OK(CheckCutTree(graph, tree));
  EXPECT_GT(tree.counters.global_relabels, 0);
  EXPECT_TRUE(BuildCutTree(graph, {}, {.threads = 4}).value().parents == tree.parents);
}

class HardFamily : public testing::TestWithParam<test::NamedFamily> {};

TEST_P(HardFamily, GetsATrueTree) { ExpectAsGusfieldAtAnyThreadCount(GetParam().make(600), {}); }

// Quadratic work would grow 256-fold.
TEST_P(HardFamily, TakesFarLessThanQuadraticWork) {
  const auto work = [](const Graph& graph) {
    const CutTree tree = BuildCutTree(graph, {}, {.threads = 1}).value();
    EXPECT_OK(CheckCutTree(graph, tree));
    return tree.counters.arcs_scanned + tree.counters.pushes + graph.arc_count();
  };
  EXPECT_LT(work(GetParam().make(16'000)), 100 * work(GetParam().make(1'000)));
}

TEST_P(HardFamily, HasAGlobalCutThatCostsLittleMoreThanItsTree) {
  const Graph graph = GetParam().make(8'000);
  EXPECT_LT(GlobalMinCut(graph)->counters.arcs_scanned,
            2 * BuildCutTree(graph)->counters.arcs_scanned + 100 * graph.arc_count());
}

INSTANTIATE_TEST_SUITE_P(BuildCutTree, HardFamily, testing::ValuesIn(test::HardFamilies()),
                         [](const auto& info) { return info.param.name; });

TEST(BuildCutTree, NeedsNoFlowForAPathOfAMillionVertices) {
  std::vector<Edge> edges;
  for (Vertex v = 1; v < 1'000'000; ++v) edges.push_back({v - 1, v, v % 7});
  const Graph graph = test::Undirected(1'000'000, edges);
  const CutTree tree = BuildCutTree(graph).value();
  EXPECT_OK(CheckCutTree(graph, tree));
  EXPECT_EQ(tree.counters.flows, 0);
}

// Grows by new vertices that hang from an old one, split an edge, or run beside one.
Graph SeriesParallel(uint64_t seed) {
  std::mt19937_64 random(seed);
  const Vertex n = 3 + random() % 60;
  const auto capacity = [&, most = seed % 3 == 0 ? 3 : 100] { return 1 + random() % most; };
  std::vector<Edge> edges = {{0, 1, capacity()}};
  for (Vertex v = 2; v < n; ++v) {
    // Often the first edge, whose ends then become hubs.
    const size_t chosen = random() % 3 == 0 ? 0 : random() % edges.size();
    const Edge old = edges[chosen];
    edges.push_back({v, old.head, capacity()});
    if (random() % 4 == 0) continue;
    edges.push_back({old.tail, v, capacity()});
    if (chosen > 0 && random() % 2 == 0) edges.erase(edges.begin() + chosen);
  }
  return test::Undirected(n, edges);
}

TEST(BuildCutTree, GivesMinimumCutsWhereTheReductionDoesMostOfTheWork) {
  for (int seed = 0; seed < 400 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = SeriesParallel(seed);
    const CutTree tree = BuildCutTree(graph, test::TerminalsOfSeed(seed, graph)).value();
    ExpectTrueCutTree(graph, tree, test::ReferenceCut);
    EXPECT_TRUE(seed % 2 == 1 || tree.counters.flows < 8) << tree.counters.flows;
  }
}

TEST(BuildCutTree, NeedsNoFlowForACycle) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < 100'000; ++v) edges.push_back({v, (v + 1) % 100'000, 1 + v * 31 % 1009});
  const Graph graph = test::Undirected(100'000, edges);
  const CutTree tree = BuildCutTree(graph).value();
  EXPECT_OK(CheckCutTree(graph, tree));
  EXPECT_EQ(tree.counters.flows, 0);
}

TEST(BuildCutTree, RenumbersAMillionScatteredArcsAndGivesTheSameCuts) {
  const Graph graph = Generate(*FindFamily("girg").value(), {{"vertices", 100'000}}, 0).value();
  const std::vector<Vertex> terminals = {1, 20, 300, 4000, 50'000, 60'000, 70'000, 99'999};
  ExpectAsGusfieldAtAnyThreadCount(graph, terminals);
  EXPECT_OK(CheckCutTree(graph, BuildCutTree(graph).value()));
}

TEST(BuildCutTree, CostsLessForFewerTerminals) {
  const Graph graph = test::TwoExpanders(4000);
  const std::vector<Vertex> terminals = {5, 900, 2100, 3999};
  EXPECT_LT(BuildCutTree(graph, terminals).value().counters.flows, 10);
}

TEST(BuildCutTree, StopsInMidWork) {
  const Graph graph = test::TwoExpanders(60'000);
  for (const int threads : {1, 4}) {
    std::atomic<bool> stop = false;
    // Stops the build at its fourth claim on memory, when flows are about to begin.
    struct Stopper : MemoryBudget {
      std::atomic<bool>* stop = nullptr;
      std::atomic<int> claims = 0;
      absl::Status Acquire(size_t /*bytes*/, std::string_view /*purpose*/) override {
        if (++claims == 4) *stop = true;
        return absl::OkStatus();
      }
      void Release(size_t /*bytes*/) override {}
    } stopper;
    stopper.stop = &stop;
    EXPECT_TRUE(test::Fails(BuildCutTree(graph, {}, {threads, &stop, &stopper}),
                            absl::StatusCode::kCancelled));
  }
}

TEST(BuildCutTree, KeepsToAMemoryLimitAndHoldsOnlyTheTreeAfterwards) {
  const Graph graph = test::TwoExpanders(6000);
  test::LimitedMemory plenty(1 << 30);
  const CutTree tree = BuildCutTree(graph, {}, {.memory = &plenty}).value();
  EXPECT_EQ(plenty.held(), BytesOf(tree.parents) + BytesOf(tree.weights));
  for (size_t tenths = 0; tenths < 8; ++tenths) {
    test::LimitedMemory scarce(plenty.peak() * tenths / 10);
    EXPECT_TRUE(test::Fails(BuildCutTree(graph, {}, {.threads = 3, .memory = &scarce}),
                            absl::StatusCode::kResourceExhausted, "cut tree"));
    EXPECT_EQ(scarce.held(), 0);
  }
}

TEST(BuildCutTree, ReportsProgressToTheEnd) {
  Progress progress;
  ASSERT_OK(BuildCutTree(test::TwoExpanders(6000), {}, {.threads = 2, .progress = &progress}));
  EXPECT_EQ(progress.total(), 5999);
  EXPECT_EQ(progress.done(), 5999);
}

TEST(BuildCutTree, RefusesADirectedGraph) {
  EXPECT_TRUE(test::Fails(BuildCutTree(test::Directed(2, {{0, 1, 1}})),
                          absl::StatusCode::kFailedPrecondition, "--undirected"));
}

}  // namespace
}  // namespace cutd
