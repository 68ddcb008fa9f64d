#include "core/cut/build_tree.h"

#include <set>

#include "tests/support/expect.h"
#include "tests/support/graphs.h"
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

TEST(BuildCutTree, GivesTheSameTrueTreeAtAnyThreadCount) {
  for (int seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = test::RandomGraph(seed, 10, 120);
    const CutTree tree = BuildCutTree(graph).value();
    ExpectTrueCutTree(graph, tree, test::ReferenceCut);
    for (const int threads : {2, 8}) {
      const CutTree other = BuildCutTree(graph, {}, {.threads = threads}).value();
      EXPECT_EQ(other.parents, tree.parents);
      EXPECT_EQ(other.weights, tree.weights);
    }
  }
}

TEST(BuildCutTree, BuildsTheTreeOfChosenTerminals) {
  for (int seed = 0; seed < 500 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = test::RandomGraph(seed, 2, 80);
    std::mt19937_64 random(seed);
    std::vector<Vertex> terminals(1 + random() % graph.vertex_count());
    for (Vertex& v : terminals) v = random() % graph.vertex_count();
    const CutTree tree = BuildCutTree(graph, terminals, {.threads = 1 + seed % 2}).value();
    ASSERT_EQ(tree.node_count(), std::set(terminals.begin(), terminals.end()).size());
    ExpectTrueCutTree(graph, tree, test::ReferenceCut);
  }
}

TEST(BuildCutTree, RefusesADirectedGraph) {
  EXPECT_TRUE(test::Fails(BuildCutTree(test::Directed(2, {{0, 1, 1}})),
                          absl::StatusCode::kFailedPrecondition, "--undirected"));
}

}  // namespace
}  // namespace cutd
