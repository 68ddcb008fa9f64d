// Flows without circulation, and their paths.
#include "core/flow/answer/paths.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/base/random.h"
#include "tests/core/flow/flow_support.h"
#include "tests/core/flow/networks.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"

namespace cutd::test {
namespace {

// Events in time, each tied to the next five by a Gaussian kernel.
Graph TimeSeries(Vertex count, uint64_t seed) {
  Random random(seed);
  std::vector<double> times(count);
  for (Vertex v = 1; v < count; ++v) times[v] = times[v - 1] + random.Fraction();
  std::vector<Edge> edges;
  for (Vertex v = 0; v < count; ++v) {
    for (Vertex w = v + 1; w < std::min(count, v + 6); ++w) {
      const double weight = std::exp(-std::pow(times[w] - times[v], 2) / 4);
      edges.push_back({v, w, static_cast<Amount>(1e20 * weight)});
    }
  }
  return Undirected(count, edges);
}

TEST(DropCirculation, LeavesOnlyFlowFromSourcesToSinks) {
  for (const Vertex vertex_count : {7, 1000}) {
    Array<Edge> flows = {{0, 1, 2}, {0, 2, 1}, {1, 2, 3}, {2, 3, 5}, {2, 5, 3},
                         {3, 1, 1}, {3, 4, 4}, {4, 2, 4}, {5, 6, 2}};
    ASSERT_OK(DropCirculation(flows, vertex_count, {{0, 1}, {5, 6}}, {}));
    EXPECT_THAT(flows, ::testing::ElementsAre(Edge{1, 2, 3}, Edge{2, 5, 3}));
  }
}

// So many cycles share the ring that the plain search gives way to the one on trees.
TEST(FlowGraph, CancelsLongCyclesAndKeepsEveryBalance) {
  for (uint64_t seed = 0; seed < 20; ++seed) {
    Random random(seed);
    const Vertex n = 200 + random.Below(200);
    Array<Edge> arcs;
    for (Vertex v = 1; v < n; ++v) arcs.push_back({v - 1, v, random.Between(1, 9) * n});
    for (Vertex i = 0; i < 2 * n; ++i) {
      const Vertex tail = n - 1 - random.Below(n / 2);
      const Vertex head = i % 16 == 0 ? tail - i % 3 : random.Below(n / 4);
      arcs.push_back({tail, head, random.Between(1, 3)});
    }
    FlowGraph graph(n, arcs);
    const Array<Vertex> order = graph.CancelCycles();
    ASSERT_EQ(order.size(), n);
    std::vector<Vertex> places(n);
    for (Vertex i = 0; i < n; ++i) places[order[i]] = i;
    std::vector<Amount> changes(n);
    for (size_t a = 0; a < arcs.size(); ++a) {
      const auto& [tail, head, amount] = graph.arcs[a];
      ASSERT_TRUE(amount >= 0 && amount <= arcs[a].amount) << seed;
      ASSERT_TRUE(amount == 0 || places[head] < places[tail]) << seed;
      changes[tail] += arcs[a].amount - amount;
      changes[head] -= arcs[a].amount - amount;
    }
    EXPECT_THAT(changes, ::testing::Each(0)) << seed;
  }
}

TEST(DecomposeIntoPaths, TakesTheWidestPathAndNotTheFirst) {
  FlowAnswer answer;
  answer.flows = {{0, 1, 1}, {0, 2, 9}, {1, 2, 1}, {2, 3, 9}, {2, 4, 1}, {3, 4, 9}};
  ASSERT_OK(DecomposeIntoPaths({}, 5, {{0}, {4}}, {}, answer));
  EXPECT_THAT(answer.paths.vertices, ::testing::ElementsAre(0, 2, 3, 4, 0, 1, 2, 4));
  EXPECT_TRUE(answer.paths.amounts == (Array<Amount>{9, 1}));
}

TEST(Paths, ComeWidestFirstAndAddUpToTheFlows) {
  for (uint64_t seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = RandomGraph(seed, 10, 150, seed % 2 == 0);
    FlowNetwork network(graph);
    std::mt19937_64 random(seed);
    FlowQuery query = RandomQuery(graph, random);
    if (seed % 3 == 0) query.default_vertex_capacity = Decimal{1 + seed};
    const FlowAnswer answer = Checked(network, query);
    EXPECT_TRUE(std::ranges::is_sorted(answer.paths.amounts, std::greater()));
    std::map<std::pair<Vertex, Vertex>, Amount> carried;
    for (size_t i = 0; i < answer.paths.size(); ++i) {
      const std::span<const Vertex> path = answer.paths[i];
      for (size_t j = 1; j < path.size(); ++j) {
        carried[{path[j - 1], path[j]}] += answer.paths.amounts[i];
      }
    }
    Array<Edge> flows;
    for (const auto& [ends, amount] : carried) flows.push_back({ends.first, ends.second, amount});
    EXPECT_TRUE(flows == answer.flows);
  }
}

// The solvers' own flows take over a thousand.
TEST(Paths, AreFewInALongGraph) {
  for (uint64_t seed = 0; seed < 4; ++seed) {
    const Graph graph = TimeSeries(3000, seed);
    FlowNetwork network(graph);
    FlowQuery query = EndToEnd(graph, seed % 2 == 0 ? "auto" : "dinitz-opt");
    query.wanted = kEverything;
    const FlowAnswer answer = Checked(network, query);
    EXPECT_LE(answer.paths.size(), 40) << seed;
  }
}

}  // namespace
}  // namespace cutd::test
