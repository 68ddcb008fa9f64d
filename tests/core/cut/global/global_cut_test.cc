#include "core/cut/global/global_cut.h"

#include <numeric>

#include "core/cut/global/check_global_cut.h"
#include "core/cut/global/even_split.h"
#include "tests/support/every_cut.h"
#include "tests/support/expect.h"
#include "tests/support/limited_memory.h"
#include "tests/support/shapes.h"

namespace cutd::test {
namespace {

constexpr GlobalCutQuery kBalancedCut = {.balanced = true};

void ExpectGlobalCutOfSet(const Graph& graph, VertexMask set, bool balanced, const GlobalCut& cut) {
  const EveryCut cuts(graph);
  const EveryCut::Minimum minimum = cuts.MinimumWithin(set);
  const VertexMask side = MaskOf(cut.source_side);
  ASSERT_EQ(cut.value, minimum.value);
  ASSERT_TRUE(side != 0 && side != set && (side & ~set) == 0);
  EXPECT_EQ(cuts.Capacity(side, set), minimum.value);
  EXPECT_TRUE(std::ranges::is_sorted(cut.source_side));
  EXPECT_EQ(cut.other_side_size, std::popcount(set ^ side));
  EXPECT_TRUE(graph.directed() || cut.source_side.size() <= cut.other_side_size);
  EXPECT_TRUE(!balanced || std::ranges::count(minimum.most_balanced, side) == 1);
  std::vector<Edge> crossing;
  for (const Vertex v : cut.source_side) {
    for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
      if (((set ^ side) >> graph.head(a) & 1) == 0 || !graph.is_edge(a)) continue;
      crossing.push_back({v, graph.head(a), graph.Reported(graph.capacity(a))});
    }
  }
  EXPECT_THAT(cut.cut_edges, ::testing::ElementsAreArray(crossing));
}

TEST(GlobalCut, MatchesBruteForce) {
  for (uint64_t seed = 0; seed < 3000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const bool directed = seed % 3 == 0;
    const bool balanced = seed % 3 == 1;
    const Graph graph = RandomGraph(seed, 2, 10, directed);
    ExpectGlobalCutOfSet(graph, EveryCut(graph).all(), balanced,
                         GlobalMinCut(graph, {balanced, true}).value());
  }
}

TEST(GlobalCut, IsTheMostBalancedInCacti) {
  for (uint64_t seed = 0; seed < 1500 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = RandomCactus(seed, 4, 12);
    ExpectGlobalCutOfSet(graph, EveryCut(graph).all(), true,
                         GlobalMinCut(graph, {true, true}).value());
  }
}

// The cuts of capacity 2 have one edge or two.
TEST(GlobalCut, IsTheMostBalancedInDeepCacti) {
  for (uint64_t seed = 0; seed < 150; ++seed) {
    const Graph graph = RandomCactus(seed, 30, 70);
    const Vertex n = graph.vertex_count();
    const GlobalCut cut = GlobalMinCut(graph, kBalancedCut).value();
    if (cut.value != 2) continue;
    size_t best = 0;
    const auto try_without = [&](Arc a, Arc b) {
      std::vector<Vertex> side = {graph.head(a)};
      std::vector<bool> inside(n);
      inside[side[0]] = true;
      for (size_t i = 0; i < side.size(); ++i) {
        for (Arc c = graph.first_arc(side[i]); c < graph.first_arc(side[i] + 1); ++c) {
          if (c == graph.twin(a) || c == b || graph.capacity(c) == 0) continue;
          if (!inside[graph.head(c)]) side.push_back(graph.head(c));
          inside[graph.head(c)] = true;
        }
      }
      const size_t balance = std::min(side.size(), n - side.size());
      if (balance > best && CutCapacity(graph, side) == 2) best = balance;
    };
    for (Arc a = 0; a < graph.arc_count(); ++a) {
      for (Arc b = a; b < graph.arc_count(); ++b) try_without(a, b);
    }
    EXPECT_EQ(CutCapacity(graph, cut.source_side), 2) << seed;
    EXPECT_EQ(cut.source_side.size(), best) << seed;
  }
}

TEST(GlobalCut, MatchesFlowsOnLargerGraphs) {
  for (uint64_t seed = 0; seed < 120; ++seed) {
    // A ring through all vertices keeps the cut from being 0.
    const Graph random = RandomGraph(seed, 30, 60, seed % 2 == 0);
    const Vertex n = random.vertex_count();
    std::vector<Edge> edges = EdgesOf(random);
    for (Vertex v = 0; v < n; ++v) edges.push_back({v, (v + 1) % n, 1 + v * seed % 5});
    const Graph graph = (random.directed() ? Directed : Undirected)(n, edges);
    Amount least = kInfinite;
    for (Vertex v = 0; v < n; ++v) least = std::min(least, ReferenceCut(graph, v, (v + 1) % n));
    const GlobalCut cut = GlobalMinCut(graph, {.verify = true}).value();
    EXPECT_EQ(cut.value, least) << seed;
    EXPECT_EQ(CutCapacity(graph, cut.source_side), least) << seed;
  }
}

TEST(GlobalCut, StaysNearLinearOnLattices) {
  struct Case {
    Vertex length, width;
    Wrap wrap;
    Amount value;
    size_t side;
  };
  for (const auto& [length, width, wrap, value, side] :
       {Case{20001, 1, Wrap::kNone, 1, 10000}, Case{20001, 1, Wrap::kLength, 2, 10000},
        Case{10001, 2, Wrap::kNone, 2, 10000}, Case{10000, 2, Wrap::kLength, 3, 1},
        Case{5000, 4, Wrap::kBoth, 4, 1}, Case{140, 140, Wrap::kNone, 2, 1},
        Case{140, 140, Wrap::kBoth, 4, 1}}) {
    const Graph graph = Undirected(length * width, LatticeEdges(length, width, wrap));
    const GlobalCut cut = GlobalMinCut(graph, kBalancedCut).value();
    EXPECT_EQ(cut.value, value) << length;
    EXPECT_EQ(cut.source_side.size(), side) << length;
    EXPECT_LT(cut.counters.arcs_scanned, 100 * graph.arc_count()) << length << " by " << width;
  }
}

TEST(GlobalCut, BisectsWhenEachCutIsALittleLighter) {
  constexpr Vertex kLength = 10000;
  std::vector<Edge> edges = LatticeEdges(kLength, 2);
  for (Edge& edge : edges) {
    const bool rung = edge.head == edge.tail + 1;
    edge.amount = rung ? 10 * kLength : 2 * kLength - edge.tail / 2;
  }
  const Graph graph = Undirected(2 * kLength, edges);
  const GlobalCut cut = GlobalMinCut(graph).value();
  EXPECT_EQ(cut.value, 2 * (kLength + 2));
  EXPECT_LT(cut.counters.arcs_scanned, 300 * graph.arc_count());
}

TEST(EvenSplit, FindsTheBestSubsetSum) {
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    VertexSets sets;
    std::vector<bool> sums = {true};
    for (int count = 2 + random() % 9; count > 0; --count) {
      std::vector<Vertex> set(round % 2 == 0 ? 1 + random() % 200 : 32 << random() % 3);
      std::iota(set.begin(), set.end(), sets.vertices.size());
      sets.Add(set);
      sums.resize(sets.vertices.size() + 1);
      for (size_t s = sums.size(); s-- > set.size();) sums[s] = sums[s] || sums[s - set.size()];
    }
    size_t best = sets.vertices.size() / 2;
    while (!sums[best]) --best;
    EXPECT_EQ(EvenSplit(sets).size(), best) << round;
  }
}

TEST(GlobalCut, OfSetsMatchesBruteForceSinglyAndInBatches) {
  for (uint64_t seed = 0; seed < 200 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const bool directed = seed % 2 == 0;
    const Graph graph = RandomGraph(seed, 4, 12, directed);
    std::mt19937 random(seed);
    VertexSets sets;
    for (size_t size = 0; size < 12; ++size) {
      std::vector<Vertex> set(size);
      for (Vertex& v : set) v = random() % graph.vertex_count();
      sets.Add(set);
    }
    const GlobalCuts batch = GlobalMinCuts(graph, sets, !directed, {.threads = 3}).value();
    for (size_t i = 0; i < sets.size(); ++i) {
      const auto single = GlobalMinCutWithin(graph, sets[i], {!directed, true});
      EXPECT_EQ(batch.sizes[i], std::popcount(MaskOf(sets[i])));
      ASSERT_EQ(single.ok(), batch.sizes[i] >= 2);
      EXPECT_EQ(batch.values[i], single.ok() ? single->value : kInfinite);
      EXPECT_EQ(MaskOf(batch.source_sides[i]), single.ok() ? MaskOf(single->source_side) : 0);
      if (single.ok()) ExpectGlobalCutOfSet(graph, MaskOf(sets[i]), !directed, *single);
    }
  }
}

TEST(CheckGlobalCut, CatchesWrongCuts) {
  const std::vector<Edge> edges = {{0, 1, 5}, {1, 2, 2}, {2, 0, 1}};
  const auto caught = [](const Graph& graph, const GlobalCut& cut, std::string_view words) {
    return Fails(CheckGlobalCut(graph, cut), absl::StatusCode::kInternal, words);
  };
  EXPECT_TRUE(caught(Undirected(3, edges), {0, {}}, "empty side"));
  EXPECT_TRUE(caught(Undirected(3, edges), {3, {0}}, "6 leaves"));
  EXPECT_TRUE(caught(Undirected(3, edges), {6, {0}}, "least flow is 3"));
  EXPECT_TRUE(caught(Directed(3, edges), {2, {1}}, "least flow is 1"));
}

TEST(GlobalCut, RefusesWhatHasNoAnswer) {
  using enum absl::StatusCode;
  EXPECT_TRUE(Fails(GlobalMinCut(Undirected(1, {})), kInvalidArgument, "two vertices"));
  EXPECT_TRUE(
      Fails(GlobalMinCut(Directed(2, {}), kBalancedCut), kFailedPrecondition, "--undirected"));
  EXPECT_TRUE(Fails(GlobalMinCuts(Undirected(2, {}), {{0, 1, 0, 2}, {2, 4}}, false),
                    kInvalidArgument, "vertex 2"));
}

TEST(GlobalCut, HeedsItsContext) {
  const Graph graph = Undirected(900, LatticeEdges(30, 30));
  const std::atomic<bool> stop = true;
  EXPECT_TRUE(Fails(GlobalMinCut(graph, {}, {.stop = &stop}), absl::StatusCode::kCancelled));
  LimitedMemory memory(20000);
  EXPECT_TRUE(
      Fails(GlobalMinCut(graph, {}, {.memory = &memory}), absl::StatusCode::kResourceExhausted));
  EXPECT_EQ(memory.held(), 0);
}

}  // namespace
}  // namespace cutd::test
