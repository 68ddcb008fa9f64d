#include <map>
#include <thread>

#include "core/cut/check_tree.h"
#include "core/cut/query/indexed_tree.h"
#include "core/cut/query/tree_cut.h"
#include "core/cut/query/tree_or_flows.h"
#include "core/cut/query/values.h"
#include "tests/core/cut/tree_cases.h"
#include "tests/support/expect.h"
#include "tests/support/limited_memory.h"
#include "tests/support/oracles.h"

namespace cutd {
namespace {

constexpr TreeCutParts kWholeCut = {.side = true, .edges = true};

std::vector<Vertex> NodesOfTree(const CutTree& tree) {
  std::vector<Vertex> nodes(tree.node_count());
  std::iota(nodes.begin(), nodes.end(), 0);
  return nodes;
}

void ExpectConsistentTreeCut(const Graph& graph, const TreeCut& cut) {
  const auto inside = [&](Vertex v) { return std::ranges::binary_search(cut.side, v); };
  ASSERT_TRUE(std::ranges::is_sorted(cut.side));
  EXPECT_EQ(cut.side_size, cut.side.size());
  EXPECT_TRUE(inside(cut.inside) && !inside(cut.outside));
  EXPECT_EQ(Decimal{cut.value}, Decimal{test::CutCapacity(graph, cut.side)});
  Array<Edge> crossing;
  for (const Vertex v : cut.side) {
    for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
      if (inside(graph.head(a))) continue;
      crossing.push_back({v, graph.head(a), graph.Reported(graph.capacity(a))});
    }
  }
  EXPECT_EQ(cut.edges, crossing);
}

TEST(TreeQueries, ValuesCutsAndDistributionMatchBruteForce) {
  for (uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const auto [graph, tree] = test::RandomGraphWithTree(seed, 1, 9);
    const TreeIndex index = TreeIndex::Make(tree).value();
    const std::vector<Vertex> nodes = NodesOfTree(tree);
    std::vector<Amount> matrix(nodes.size() * nodes.size());
    MatrixValues(index, nodes, nodes, 0, matrix);
    std::map<Amount, uint64_t> pair_counts;
    for (size_t cell = 0; cell < matrix.size(); ++cell) {
      const Vertex u = tree.vertex_of(cell / nodes.size());
      const Vertex v = tree.vertex_of(cell % nodes.size());
      const Decimal expected{u == v ? kInfinite : test::BruteForceCut(graph, u, v)};
      ASSERT_EQ(Decimal{matrix[cell]}, expected);
      Amount value = 0;
      ASSERT_OK(PairValues(graph, index, {&u, 1}, {&v, 1}, {&value, 1}));
      ASSERT_EQ(Decimal{value}, expected);
      if (u == v) continue;
      pair_counts[value] += u < v;
      const TreeCut cut = CutBetween(graph, index, u, v, kWholeCut).value();
      ASSERT_EQ(Decimal{cut.value}, expected);
      ASSERT_THAT(cut.side,
                  testing::AllOf(testing::Contains(u), testing::Not(testing::Contains(v))));
      ExpectConsistentTreeCut(graph, cut);
    }
    ASSERT_EQ(index.levels().size(), pair_counts.size());
    const ConnectivityLevel* level = index.levels().data();
    for (const auto& [value, count] : pair_counts) {
      EXPECT_EQ(Decimal{level->value}, Decimal{value});
      EXPECT_EQ(level++->pair_count, count);
    }
  }
}

TEST(TreeQueries, WeakestCutsComeInOrderWithTheirSmallerSides) {
  for (uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    const auto [graph, tree] = test::RandomGraphWithTree(seed, 2, 30);
    const TreeIndex index = TreeIndex::Make(tree).value();
    size_t rank = 0;
    for (const ConnectivityLevel& level : index.levels()) {
      for (Vertex i = 0; i < level.edge_count; ++i) {
        const TreeCut cut = WeakestCut(graph, index, rank++, kWholeCut).value();
        EXPECT_EQ(Decimal{cut.value}, Decimal{level.value});
        EXPECT_EQ(Decimal{cut.value}, Decimal{test::ReferenceCut(graph, cut.inside, cut.outside)});
        EXPECT_LE(2 * cut.side_size, graph.vertex_count());
        ExpectConsistentTreeCut(graph, cut);
      }
    }
    EXPECT_TRUE(std::ranges::is_sorted(index.levels(), {}, &ConnectivityLevel::value));
    EXPECT_EQ(rank + 1, tree.node_count());
    EXPECT_FALSE(WeakestCut(graph, index, rank, {}).ok());
  }
}

TEST(TreeQueries, MatrixMatchesPathWalksAcrossBlocks) {
  for (const Vertex size : {63, 64, 65, 128, 129, 500, 1100}) {
    for (const Vertex reach : {1, 4, 1000}) {
      const uint64_t weights = reach == 4 ? 5 : uint64_t{1} << size % 50;
      const auto [graph, tree] = test::RandomTreeGraph(size, size, reach, weights);
      const TreeIndex index = TreeIndex::Make(tree).value();
      const std::vector<Vertex> nodes = NodesOfTree(tree);
      std::vector<Amount> row(size);
      for (const Vertex node : nodes) {
        MatrixValues(index, nodes, nodes, uint64_t{node} * size, row);
        ASSERT_TRUE(row == test::LightestOnPaths(tree, node)) << size << ' ' << reach;
      }
    }
  }
}

TEST(TreeQueries, ALongPathIsOrdinary) {
  constexpr Vertex kSize = 300'000;
  const auto [graph, tree] = test::RandomTreeGraph(1, kSize, 1, 1'000'000'000);
  EXPECT_OK(CheckCutTree(graph, tree));
  const TreeIndex index = TreeIndex::Make(tree).value();
  for (const int threads : {1, 2, 8}) {
    std::vector<Amount> values(kSize);
    ASSERT_OK(PairValues(graph, index, std::vector<Vertex>(kSize, threads), NodesOfTree(tree),
                         values, {.threads = threads}));
    EXPECT_TRUE(values == test::LightestOnPaths(tree, threads));
  }
  ExpectConsistentTreeCut(graph, CutBetween(graph, index, 0, 1, kWholeCut).value());
  ExpectConsistentTreeCut(graph, CutBetween(graph, index, 1, 0, kWholeCut).value());
}

TEST(TreeQueries, ListsACutOfManyEdges) {
  std::vector<Edge> edges;
  for (Vertex v = 2; v < 70'000; ++v) edges.insert(edges.end(), {{0, v, 1}, {1, v, 2}});
  const Graph graph = test::Undirected(70'000, edges);
  const CutTree tree = test::GusfieldTree(graph, {0, 1}).value();
  const TreeIndex index = TreeIndex::Make(tree).value();
  ExpectConsistentTreeCut(graph, CutBetween(graph, index, 1, 0, kWholeCut).value());
}

TEST(TreeQueries, NameAVertexThatIsNotInTheTree) {
  const Graph graph = test::Undirected(3, {{0, 1, 1}, {1, 2, 1}});
  const CutTree tree = test::GusfieldTree(graph, {0, 2}).value();
  const TreeIndex index = TreeIndex::Make(tree).value();
  const auto value = [&](Vertex source, Vertex sink) {
    Amount result = 0;
    return PairValues(graph, index, {&source, 1}, {&sink, 1}, {&result, 1});
  };
  constexpr auto kInvalid = absl::StatusCode::kInvalidArgument;
  EXPECT_TRUE(test::Fails(value(0, 1), kInvalid, Quoted("1") + " is not one of the tree's"));
  EXPECT_TRUE(test::Fails(value(3, 0), absl::StatusCode::kNotFound, "index 3"));
  EXPECT_TRUE(test::Fails(CutBetween(graph, index, 1, 2, {}), kInvalid, "terminals"));
  EXPECT_TRUE(test::Fails(CutBetween(graph, index, 2, 2, {}), kInvalid, "both"));
}

TEST(IndexedTree, MakesOneIndexAndOutlivesAFailure) {
  test::LimitedMemory memory(1 << 20);
  test::LimitedMemory too_little(1000);
  const IndexedTree cached(test::RandomTreeGraph(1, 5000, 9, 9).tree);
  const size_t bare_bytes = cached.bytes();
  const std::atomic<bool> stop = true;
  EXPECT_TRUE(test::Fails(cached.Index({.stop = &stop}), absl::StatusCode::kCancelled));
  EXPECT_TRUE(
      test::Fails(cached.Index({.memory = &too_little}), absl::StatusCode::kResourceExhausted));
  EXPECT_FALSE(cached.indexed());

  std::vector<const TreeIndex*> found(4);
  std::vector<std::jthread> threads;
  threads.reserve(found.size());
  for (const TreeIndex*& index : found) {
    threads.emplace_back([&] { index = cached.Index({.memory = &memory}).value(); });
  }
  threads.clear();
  EXPECT_THAT(found, testing::Each(cached.Index().value()));
  EXPECT_EQ(memory.held(), cached.bytes() - bare_bytes);
  EXPECT_LT(memory.held(), 36 * 5000);
}

TEST(TreeIsCheaper, FollowsWhatThePairsCost) {
  constexpr Vertex kSize = 20'000;
  std::vector<Edge> ring;
  for (Vertex v = 0; v < kSize; ++v) ring.push_back({v, (v + 1) % kSize, 1});
  std::vector<Edge> matching;
  for (Vertex v = 0; v < kSize / 2; ++v) matching.push_back({v, v + kSize / 2, 1});
  const auto verdict = [](const Graph& graph, Vertex pairs) {
    std::vector<Vertex> sources;
    std::vector<Vertex> sinks;
    for (Vertex i = 0; i < pairs; ++i) {
      sources.push_back(i % kSize);
      sinks.push_back((i + kSize / 2) % kSize);
    }
    FlowNetwork network(graph);
    return TreeIsCheaper(network, sources, sinks).value();
  };
  EXPECT_FALSE(verdict(test::Undirected(kSize, ring), 3));
  EXPECT_TRUE(verdict(test::Undirected(kSize, ring), 500));
  EXPECT_FALSE(verdict(test::Undirected(kSize, matching), 500));
  EXPECT_TRUE(verdict(test::Undirected(kSize, matching), 100'000));
  EXPECT_FALSE(verdict(test::Directed(kSize, ring), 100'000));
}

}  // namespace
}  // namespace cutd
