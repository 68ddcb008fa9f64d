#include "core/cut/gusfield.h"

#include <set>

#include "core/cut/check_tree.h"
#include "core/flow/algorithms.h"
#include "tests/core/cut/tree_cases.h"
#include "tests/support/expect.h"
#include "tests/support/limited_memory.h"
#include "tests/support/oracles.h"

namespace cutd {
namespace {

// A tree whose edges are minimum cuts between their own ends is a cut tree.
void ExpectEdgesAreMinimumCuts(const Graph& graph, const CutTree& tree) {
  ASSERT_OK(CheckCutTree(graph, tree));
  for (Vertex node = 0; node < tree.node_count(); ++node) {
    if (tree.parents[node] == kNoVertex) continue;
    const Vertex u = tree.vertex_of(node);
    const Vertex v = tree.vertex_of(tree.parents[node]);
    const auto oracle = graph.vertex_count() <= 9 ? test::BruteForceCut : test::ReferenceCut;
    ASSERT_EQ(Decimal{tree.weights[node]}, Decimal{oracle(graph, u, v)});
  }
}

TEST(Gusfield, BuildsACutTreeOfAllVerticesOrOfTerminals) {
  for (uint64_t seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    const auto [graph, tree] = test::RandomGraphWithTree(seed, 1, seed < 500 ? 9 : 50);
    const std::vector<Vertex> terminals = test::TerminalsOfSeed(seed, graph);
    const std::set<Vertex> distinct(terminals.begin(), terminals.end());
    ASSERT_EQ(tree.node_count(), distinct.empty() ? graph.vertex_count() : distinct.size());
    Vertex node = 0;
    for (const Vertex v : distinct) ASSERT_EQ(tree.vertex_of(node++), v);
    ExpectEdgesAreMinimumCuts(graph, tree);
  }
}

TEST(Gusfield, GivesOneTreeWithAnySolverAndThreadCount) {
  for (uint64_t seed = 0; seed < 16; seed += 2) {
    const auto [graph, expected] = test::RandomGraphWithTree(seed, 10, 30);
    for (const Algorithm& algorithm : Algorithms()) {
      for (const int threads : {1, 2, 8}) {
        SCOPED_TRACE(fmt::format("seed {}, {}, {} threads", seed, algorithm.name, threads));
        const auto tree = test::GusfieldTree(graph, {}, {.threads = threads}, algorithm.name);
        ASSERT_OK(tree);
        EXPECT_EQ(tree->parents, expected.parents);
        EXPECT_TRUE(tree->weights == expected.weights);
      }
    }
  }
}

TEST(Gusfield, RefusesWhatItCannotDo) {
  using absl::StatusCode;
  const Graph graph = test::Undirected(3, {{0, 1, 1}, {1, 2, 1}});
  EXPECT_TRUE(test::Fails(test::GusfieldTree(test::Directed(2, {{0, 1, 1}})),
                          StatusCode::kFailedPrecondition, "--undirected"));
  EXPECT_TRUE(test::Fails(test::GusfieldTree(graph, {0}, {}, "fastest"),
                          StatusCode::kInvalidArgument, "fastest"));
  const std::atomic<bool> stop = true;
  EXPECT_TRUE(test::Fails(test::GusfieldTree(graph, {}, {.stop = &stop}), StatusCode::kCancelled));
  test::LimitedMemory memory(10);
  EXPECT_TRUE(test::Fails(test::GusfieldTree(graph, {}, {.memory = &memory}),
                          StatusCode::kResourceExhausted));
}

TEST(CheckCutTree, AgreesWithPlainSumsOnAnyTree) {
  for (uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = test::RandomGraph(seed, 2, 40);
    const Vertex size = graph.vertex_count();
    CutTree tree = test::RandomTreeGraph(seed, size, 1 + seed % 7, 1).tree;
    std::vector<std::vector<Vertex>> below(size);
    for (Vertex v = 0; v < size; ++v) {
      for (Vertex top = v; top != kNoVertex; top = tree.parents[top]) below[top].push_back(v);
    }
    for (Vertex v = 0; v < size; ++v) tree.weights[v] = test::CutCapacity(graph, below[v]);
    ASSERT_OK(CheckCutTree(graph, tree));

    const Vertex wrong = tree.parents[seed % size] == kNoVertex ? (seed + 1) % size : seed % size;
    tree.weights[wrong] ^= 1;
    EXPECT_TRUE(test::Fails(CheckCutTree(graph, tree), absl::StatusCode::kInternal,
                            "between " + Quoted(graph.names().Name(wrong))));
  }
}

TEST(CheckCutTree, RejectsWhatIsNoTreeOfTheGraph) {
  const Graph graph = test::Undirected(3, {});
  const auto check = [&](Array<Vertex> parents, Array<Vertex> terminals, Array<Vertex> homes) {
    Array<Amount> weights(parents.size(), 0);
    return CheckCutTree(graph, {std::move(parents), std::move(weights), std::move(terminals),
                                std::move(homes)})
        .code();
  };
  constexpr auto kInternal = absl::StatusCode::kInternal;
  EXPECT_EQ(check({kNoVertex, 0, 1}, {}, {}), absl::StatusCode::kOk);
  EXPECT_EQ(check({kNoVertex, 0}, {0, 2}, {0, 1, 1}), absl::StatusCode::kOk);
  EXPECT_EQ(check({kNoVertex, 2, 1}, {}, {}), kInternal);
  EXPECT_EQ(check({kNoVertex, kNoVertex, 1}, {}, {}), kInternal);
  EXPECT_EQ(check({kNoVertex, 0, 3}, {}, {}), kInternal);
  EXPECT_EQ(check({kNoVertex, 0}, {}, {}), kInternal);
  EXPECT_EQ(check({kNoVertex, 0}, {0, 2}, {0, 1, 0}), kInternal);
  EXPECT_EQ(check({kNoVertex, 0}, {0, 2}, {0, 2, 1}), kInternal);
}

}  // namespace
}  // namespace cutd
