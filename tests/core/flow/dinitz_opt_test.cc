#include "core/flow/local/dinitz_opt.h"

#include "tests/core/flow/flow_support.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"
#include "tests/support/oracles.h"

namespace cutd::test {
namespace {

// Preferential attachment with three edges a vertex.
Graph ScaleFree(Vertex count) {
  std::mt19937_64 random(count);
  std::vector<Edge> edges = {{0, 1, 1}};
  for (Vertex v = 2; v < count; ++v) {
    for (int i = 0; i < 3; ++i) {
      const Edge earlier = edges[random() % edges.size()];
      edges.push_back({v, random() % 2 == 0 ? earlier.tail : earlier.head, 1});
    }
  }
  return Undirected(count, edges);
}

TEST(DinitzOpt, IsRightWithAnyStepsTurnedOff) {
  for (uint64_t seed = 0; seed < 256 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = RandomGraph(seed, 10, 300, seed / 64 % 2 == 0);
    FlowNetwork network(graph);
    std::mt19937_64 random(seed);
    const auto on = [&](int bit) { return (seed >> bit & 1) != 0; };
    for (int round = 0; round < 2; ++round) {
      FlowQuery query = RandomQuery(graph, random);
      query.algorithm = "dinitz-opt";
      query.options.dinitz_steps = {on(0), on(1), on(2), on(3), on(4), on(5)};
      Checked(network, query);
    }
  }
}

TEST(DinitzOpt, SearchesASmallPartOfAScaleFreeGraph) {
  const Graph graph = ScaleFree(30'000);
  FlowNetwork network(graph);
  std::vector<VertexPair> pairs;
  for (Vertex v = 10'000; v < 10'020; ++v) pairs.push_back({v, v + 5'000});
  const auto arcs_per_pair = [&](DinitzSteps steps) {
    const PairsQuery query{pairs, "dinitz-opt", {.dinitz_steps = steps}};
    return MaxFlowValues(network, query).value().counters.arcs_scanned / pairs.size();
  };
  EXPECT_LT(arcs_per_pair({}), graph.arc_count() / 20);
  EXPECT_LT(arcs_per_pair({}), arcs_per_pair({.skip_next_layer = false}));
  EXPECT_LT(arcs_per_pair({}), arcs_per_pair({.stop_when_full = false}));
  EXPECT_GT(arcs_per_pair({.bidirectional = false}), graph.arc_count() / 2);
}

TEST(DinitzOpt, GoesOnFromWhereItGaveUp) {
  int give_ups = 0;
  for (uint64_t seed = 0; seed < 100; ++seed) {
    const Graph graph = RandomGraph(seed, 50, 200, seed % 2 == 0);
    FlowNetwork network(graph);
    Workspace workspace(graph);
    const Context context;
    const std::array<Vertex, 2> ends = {0, 1};
    FlowProblem problem{graph, network, workspace, context, {ends.data(), 1}, {&ends[1], 1}};
    for (uint64_t round = 1; round == 1 || problem.gave_up; ++round) {
      (seed % 3 == 0 ? problem.phase_limit : problem.work_limit) = round * round;
      ASSERT_OK(SolveDinitzOpt(problem));
      give_ups += problem.gave_up;
    }
    EXPECT_TRUE(graph.Reported(problem.value) == ReferenceCut(graph, 0, 1)) << seed;
  }
  EXPECT_GT(give_ups, 100);
}

}  // namespace
}  // namespace cutd::test
