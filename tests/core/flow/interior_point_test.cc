// The parts of the interior point method. The solver itself is in the suite of solvers_test.cc.
#include <gmock/gmock.h>

#include "core/flow/interior/low_stretch_tree.h"
#include "tests/core/flow/networks.h"
#include "tests/support/graphs.h"
#include "tests/support/shapes.h"

namespace cutd::test {
namespace {

TEST(InteriorPoint, LeavesNoAugmentingPathAfterRounding) {
  for (uint64_t seed = 0; seed < 80; ++seed) {
    const Graph graph = RandomGraph(seed, 10, 60, seed % 2 == 0);
    FlowNetwork network(graph);
    const FlowAnswer answer = Verified(network, EndToEnd(graph, "interior-point"));
    EXPECT_EQ(answer.counters.augmentations, 0) << seed;
    EXPECT_LE(answer.counters.rounding_steps, graph.edge_count() + graph.vertex_count()) << seed;
  }
}

TEST(InteriorPoint, TakesFewStepsForEachEdge) {
  const Graph graph = Generated("rmf", {{"side", 6}, {"frames", 6}});
  FlowNetwork network(graph);
  const Counters work = Verified(network, EndToEnd(graph, "interior-point")).counters;
  EXPECT_EQ(work.augmentations, 0);
  EXPECT_GT(work.spanning_trees, work.phases);
  EXPECT_GT(work.cycle_steps, work.rounding_steps);
  EXPECT_LT(work.cycle_steps, 100 * graph.edge_count());
}

TEST(LowStretchTree, StretchesAGridLittleAndAvoidsLongArcs) {
  constexpr Vertex kSide = 128;
  FractionalFlow grid{kSide * kSide};
  for (const Edge& edge : LatticeEdges(kSide, kSide)) grid.arcs.push_back({edge.tail, edge.head});
  std::vector<double> lengths(grid.arcs.size(), 1);
  for (size_t a = 0; a < lengths.size(); a += 101) lengths[a] = 1e9;
  Random random(1);
  const LowStretchTree tree(grid, lengths, random);
  ASSERT_EQ(tree.order().size(), grid.vertex_count - 1);
  size_t stretch = 0;
  for (Arc a = 0; a < grid.arcs.size(); ++a) {
    EXPECT_FALSE(lengths[a] > 1 && tree.has(a));
    Vertex u = grid.arcs[a].tail;
    Vertex v = grid.arcs[a].head;
    const Vertex ancestor = tree.CommonAncestor(u, v);
    for (; u != v; ++stretch) {
      Vertex& deeper = tree[u].depth > tree[v].depth ? u : v;
      ASSERT_EQ(grid.Tail(tree[deeper].up), deeper);
      deeper = grid.Head(tree[deeper].up);
    }
    ASSERT_EQ(ancestor, u);
  }
  // A breadth-first tree stretches an arc by about half the side.
  EXPECT_LT(stretch, 20 * grid.arcs.size());
}

TEST(RoundFlow, KeepsTheBalancesAndRaisesNoCost) {
  for (uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    FractionalFlow flow{static_cast<Vertex>(1 + random.Below(9))};
    const auto vertex = [&] { return static_cast<Vertex>(random.Below(flow.vertex_count)); };
    for (int cycle = 0; cycle < 6; ++cycle) {
      const MixedNumber amount = MixedNumber::Of(static_cast<double>(random.Below(64)) / 16);
      const Vertex ends[] = {vertex(), vertex(), vertex()};
      for (int i = 0; i < 3; ++i) {
        flow.arcs.push_back({ends[i], ends[(i + 1) % 3], 4, random.Between(-9, 9), amount});
      }
    }
    const FractionalFlow before = flow;
    Counters counters;
    RoundFlow(flow, counters);
    std::vector<Amount> sent(flow.vertex_count);
    double saved = 0;
    for (Arc a = 0; a < flow.arcs.size(); ++a) {
      const FractionalArc& arc = flow.arcs[a];
      const double change = flow.Room(2 * a + 1) - before.Room(2 * a + 1);
      ASSERT_TRUE(arc.flow.fraction == 0 && std::abs(change) < 1) << seed;
      saved -= change * static_cast<double>(arc.cost);
      sent[arc.tail] += arc.flow.whole;
      sent[arc.head] -= arc.flow.whole;
    }
    EXPECT_GE(saved, 0) << seed;
    EXPECT_THAT(sent, ::testing::Each(0)) << seed;
  }
}

}  // namespace
}  // namespace cutd::test
