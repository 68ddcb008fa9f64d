// All minimum cuts, against trying every side.
#include "core/cut/all/all_cuts.h"

#include <map>
#include <random>
#include <set>

#include "tests/support/every_cut.h"
#include "tests/support/expect.h"
#include "tests/support/limited_memory.h"
#include "tests/support/shapes.h"

namespace cutd::test {
namespace {

using SideMasks = std::multiset<VertexMask>;

// Of the sides that `counts` accepts, those of the least capacity, unless that is infinite.
SideMasks LightestSides(const Graph& graph, const std::function<bool(VertexMask)>& counts) {
  const EveryCut every(graph);
  std::map<Amount, SideMasks> by_value = {{kInfinite, {}}};
  for (VertexMask side = 1; side < every.all(); ++side) {
    if (!counts(side)) continue;
    const Amount value = every.Capacity(side, every.all());
    if (value != kInfinite && value <= by_value.begin()->first) by_value[value].insert(side);
  }
  return by_value.begin()->second;
}

bool IsSmallerSide(VertexMask side, Vertex n) {
  const Vertex twice = 2 * std::popcount(side);
  return twice < n || (twice == n && (side & 1) != 0);
}

SideMasks ListedSides(const Graph& graph, const AllCuts& cuts) {
  SideMasks sides;
  EXPECT_OK(ListCuts(graph, cuts, true, [&](auto side, std::span<const Edge> edges) {
    EXPECT_TRUE(std::ranges::is_sorted(side));
    Amount sum = 0;
    for (const Edge& edge : edges) sum += edge.amount;
    EXPECT_TRUE(sum == cuts.value);
    sides.insert(MaskOf(side));
    return absl::OkStatus();
  }));
  return sides;
}

void ExpectTheseCuts(const Graph& graph, const AllCuts& cuts, const SideMasks& expected) {
  EXPECT_EQ(cuts.count, expected.size());
  EXPECT_FALSE(cuts.limit_reached());
  EXPECT_EQ(ListedSides(graph, cuts), expected);
  std::vector<Edge> in_every;
  std::vector<Edge> in_some;
  for (const Edge& edge : EdgesOf(graph)) {
    const size_t count = std::ranges::count_if(expected, [&](VertexMask side) {
      const bool tail = (side >> edge.tail & 1) != 0;
      return tail != ((side >> edge.head & 1) != 0) && (tail || !graph.directed());
    });
    if (count == 0 || edge.amount == 0) continue;
    in_some.push_back(edge);
    if (count == expected.size()) in_every.push_back(edge);
  }
  const auto plain = [&](const Array<Edge>& found) {
    std::vector<Edge> edges(found.begin(), found.end());
    EXPECT_TRUE(
        std::ranges::is_sorted(edges, {}, [](Edge e) { return std::pair(e.tail, e.head); }));
    for (Edge& edge : edges) {
      if (!graph.directed() && edge.tail > edge.head) std::swap(edge.tail, edge.head);
    }
    return edges;
  };
  EXPECT_THAT(plain(cuts.in_every), testing::UnorderedElementsAreArray(in_every));
  EXPECT_THAT(plain(cuts.in_some), testing::UnorderedElementsAreArray(in_some));
}

std::set<VertexMask> SidesOfCactus(const Cactus& cactus, Vertex n) {
  std::set<VertexMask> sides;
  const size_t edge_count = cactus.tails.size();
  const auto cut = [&](size_t first, size_t second) {
    std::set<Vertex> nodes = {cactus.tails[first]};
    for (size_t step = 0; step < edge_count * edge_count; ++step) {
      const size_t e = step % edge_count;
      if (e == first || e == second) continue;
      if (nodes.contains(cactus.tails[e]) || nodes.contains(cactus.heads[e])) {
        nodes.insert({cactus.tails[e], cactus.heads[e]});
      }
    }
    VertexMask side = 0;
    for (const Vertex node : nodes) side |= MaskOf(cactus.nodes[node]);
    sides.insert(IsSmallerSide(side, n) ? side : side ^ ((1U << n) - 1));
  };
  for (size_t e = 0; e < edge_count; ++e) {
    if (cactus.cycles[e] == 0) cut(e, e);
    for (size_t f = 0; f < e && cactus.cycles[e] != 0; ++f) {
      if (cactus.cycles[f] == cactus.cycles[e]) cut(e, f);
    }
  }
  return sides;
}

// Cycles laid over each other tie many cuts.
Graph TiedGraph(uint64_t seed) {
  if (seed % 4 == 0) return RandomGraph(seed, 2, 10);
  if (seed % 4 != 1) return RandomCactus(seed, 2, 11);
  std::mt19937 random(seed);
  Array<Vertex> tour = CountingUp<Vertex>(4 + random() % 8);
  std::ranges::shuffle(tour, random);
  std::vector<Edge> edges;
  for (int round = 0; round < 3; ++round) {
    for (size_t i = 0; i < tour.size(); ++i)
      edges.push_back({tour[i], tour[(i + 1) % tour.size()], 1});
    const size_t from = random() % tour.size();
    std::reverse(tour.begin() + from, tour.begin() + from + random() % (tour.size() - from));
  }
  return Undirected(tour.size(), edges);
}

TEST(AllCuts, BetweenTerminalsAreThoseOfBruteForce) {
  for (uint64_t seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = seed % 3 == 0 ? RandomGraph(seed, 2, 10, true) : TiedGraph(seed);
    const Vertex n = graph.vertex_count();
    const Array<Vertex> sources = n > 2 && seed % 5 == 0 ? Array<Vertex>{0, 1} : Array<Vertex>{0};
    const Array<Vertex> sinks = {n - 1};
    const SideMasks expected = LightestSides(graph, [&](VertexMask side) {
      return (side & (MaskOf(sources) | MaskOf(sinks))) == MaskOf(sources);
    });
    FlowNetwork network(graph);
    const auto all = AllMinCuts(network, sources, sinks, {std::max<size_t>(1, expected.size())});
    ASSERT_OK(all);
    ExpectTheseCuts(graph, *all, expected);
    const auto few = AllMinCuts(network, sources, sinks, {.limit = 2});
    ASSERT_OK(few);
    EXPECT_EQ(ListedSides(graph, *few).size(), std::min<size_t>(2, expected.size()));
    EXPECT_EQ(few->limit_reached(), expected.size() > 2);
    EXPECT_EQ(few->count_is_exact, expected.size() <= 2);
  }
}

TEST(AllCuts, OfTheWholeGraphAndItsCactusAreThoseOfBruteForce) {
  for (uint64_t seed = 0; seed < 2000; ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = TiedGraph(seed);
    const Vertex n = graph.vertex_count();
    const SideMasks expected =
        LightestSides(graph, [&](VertexMask side) { return IsSmallerSide(side, n); });
    const auto all = AllGlobalMinCuts(graph);
    ASSERT_OK(all);
    ExpectTheseCuts(graph, *all, expected);
    const auto one = AllGlobalMinCuts(graph, {.limit = 1, .cactus = true});
    if (all->value == 0) {
      EXPECT_TRUE(Fails(one, absl::StatusCode::kFailedPrecondition, "components"));
      continue;
    }
    ASSERT_OK(one);
    EXPECT_EQ(one->count, expected.size());
    EXPECT_EQ(one->limit_reached(), expected.size() > 1);
    EXPECT_EQ(one->cactus.nodes.vertices.size(), n);
    ASSERT_EQ(SidesOfCactus(one->cactus, n), std::set(expected.begin(), expected.end()));
  }
}

TEST(AllCuts, LongGraphsTakeFewPasses) {
  constexpr uint64_t kLength = 20'000;
  struct Shape {
    Vertex width;
    Wrap wrap;
    uint64_t count;
  };
  for (const auto [width, wrap, count] :
       {Shape{1, Wrap::kLength, kLength * (kLength - 1) / 2}, Shape{1, Wrap::kNone, kLength - 1},
        Shape{2, Wrap::kNone, kLength + 3}, Shape{2, Wrap::kLength, 2 * kLength}}) {
    const Graph graph = Undirected(kLength * width, LatticeEdges(kLength, width, wrap));
    const auto all = AllGlobalMinCuts(graph);
    ASSERT_OK(all);
    EXPECT_EQ(all->count, count);
    EXPECT_LT(all->counters.arcs_scanned, 40 * graph.arc_count());
  }
}

TEST(AllCuts, ManyComponentsAreTooManyCutsToCount) {
  const Graph graph = Undirected(65, {});
  const auto all = AllGlobalMinCuts(graph, {.limit = 3});
  ASSERT_OK(all);
  EXPECT_EQ(all->count, INT64_MAX);
  EXPECT_FALSE(all->count_is_exact);
  EXPECT_EQ(ListedSides(graph, *all), SideMasks({2, 4, 6}));
}

TEST(AllCuts, RefuseWhatTheyCannotAnswer) {
  using enum absl::StatusCode;
  const Graph ring = Undirected(100, LatticeEdges(100, 1, Wrap::kLength));
  EXPECT_TRUE(Fails(AllGlobalMinCuts(Directed(2, {})), kFailedPrecondition, "source and a sink"));
  EXPECT_TRUE(Fails(AllGlobalMinCuts(ring, {.limit = 0}), kInvalidArgument, "limit"));
  LimitedMemory memory(16'000);
  EXPECT_TRUE(Fails(AllGlobalMinCuts(ring, {}, {.memory = &memory}), kResourceExhausted));
  EXPECT_EQ(memory.held(), 0);
  const std::atomic<bool> stop = true;
  EXPECT_TRUE(Fails(AllGlobalMinCuts(ring, {}, {.stop = &stop}), kCancelled));
}

}  // namespace
}  // namespace cutd::test
