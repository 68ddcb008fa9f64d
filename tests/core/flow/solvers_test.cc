// The suite that every row of the solver table must pass.
#include <algorithm>
#include <atomic>
#include <thread>

#include "core/flow/algorithms.h"
#include "tests/core/flow/flow_support.h"
#include "tests/support/circulation.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"
#include "tests/support/limited_memory.h"
#include "tests/support/oracles.h"

namespace cutd::test {
namespace {

class EverySolver : public ::testing::TestWithParam<std::string> {
 protected:
  FlowQuery Ask(const Graph& graph, uint64_t seed) const {
    std::mt19937_64 random(seed);
    FlowQuery query = RandomQuery(graph, random);
    query.algorithm = GetParam();
    return query;
  }

  // One thread is all that a sequential solver would use.
  Context ThreadsFor(uint64_t seed) const {
    const bool parallel = GetParam() == "auto" || (*FindAlgorithm(GetParam()))->parallel;
    return {.threads = parallel ? std::array{1, 2, 8}[seed % 3] : 1};
  }
};

// A directed grid of uneven capacities, which keeps every solver busy for a while.
Graph UnevenGrid(Vertex width) {
  std::mt19937_64 random(width);
  std::vector<Edge> edges;
  const Vertex n = width * width;
  for (Vertex v = 0; v < n; ++v) {
    for (const Vertex w : {v % width + 1 < width ? v + 1 : n, v + width}) {
      if (w >= n) continue;
      edges.push_back({v, w, 1 + random() % 1000});
      edges.push_back({w, v, 1 + random() % 1000});
    }
    if (v < width) edges.insert(edges.end(), {{n, v, 5000}, {n - 1 - v, n + 1, 5000}});
  }
  return Directed(n + 2, edges);
}

TEST_P(EverySolver, MatchesBruteForce) {
  for (uint64_t seed = 0; seed < 600 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = RandomGraph(seed, 2, 10, seed % 2 == 0);
    FlowNetwork network(graph);
    for (uint64_t round = 0; round < 2; ++round) {
      FlowQuery query = Ask(graph, 2 * seed + round);
      query.fewest_edges = seed % 5 == 0;
      query.options.global_relabeling = static_cast<GlobalRelabeling>(seed / 5 % 5);
      ExpectBestCut(graph, query, Checked(network, query, ThreadsFor(seed)));
    }
  }
}

// A solver may stop early when less is wanted, which must not show.
TEST_P(EverySolver, GivesCertifiedAnswersWhateverIsWanted) {
  const Vertex most = GetParam() == "interior-point" ? 60 : 200;
  for (uint64_t seed = 0; seed < 120 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = RandomGraph(seed, 20, seed % 20 == 0 ? 10 * most : most, seed % 2 == 0);
    FlowNetwork network(graph);
    FlowQuery query = Ask(graph, seed);
    const FlowAnswer whole = Checked(network, query, ThreadsFor(seed));
    EXPECT_TRUE(GetParam() == "auto" ? whole.algorithm != "auto" : whole.algorithm == GetParam());

    query.wanted = {};
    const FlowAnswer value = MaxFlow(network, query, ThreadsFor(seed + 1)).value();
    EXPECT_TRUE(value.value == whole.value);
    EXPECT_EQ(value.counters.flows, 1);

    query.wanted = {.source_side = true, .cut = true};
    const FlowAnswer cut = MaxFlow(network, query, ThreadsFor(seed + 2)).value();
    EXPECT_TRUE(cut.value == whole.value);
    EXPECT_EQ(cut.source_side, whole.source_side);
    EXPECT_EQ(cut.cut_edges, whole.cut_edges);

    query.algorithm = "dinitz-opt";
    EXPECT_EQ(Checked(network, query).source_side, whole.source_side);
  }
}

TEST_P(EverySolver, SendsNoFlowInCirclesOrBackToATerminal) {
  for (uint64_t seed = 0; seed < 100 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = RandomGraph(seed, 6, 30, seed % 4 == 0);
    FlowNetwork network(graph);
    FlowQuery query = Ask(graph, seed);
    query.wanted = {.flows = true};
    query.verify = true;
    if (seed % 5 == 0) query.default_vertex_capacity = Decimal{3};
    const FlowAnswer answer = MaxFlow(network, query, ThreadsFor(seed)).value();
    EXPECT_FALSE(HasCycle(graph.vertex_count(), answer.flows));
    for (const auto& [tail, head, amount] : answer.flows) {
      EXPECT_EQ(std::ranges::count(query.sources, head) + std::ranges::count(query.sinks, tail), 0);
    }
  }
}

TEST_P(EverySolver, ReadsTheQuerysCapacitiesAndNotTheGraphs) {
  for (uint64_t seed = 0; seed < 150 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = RandomGraph(seed, 3, 7, seed % 2 == 0);
    FlowNetwork network(graph);
    FlowQuery query = Ask(graph, seed);
    Checked(network, query);
    for (const Edge& edge : EdgesOf(graph)) {
      const Decimal capacity{(edge.tail + edge.head + seed) % 4, -1};
      if (edge.tail % 2 == 0) query.overrides.push_back({edge.tail, edge.head, capacity});
    }
    if (seed % 3 == 0) query.default_vertex_capacity = Decimal{2};
    ExpectBestCut(graph, query, Checked(network, query, ThreadsFor(seed / 3)));
  }
}

TEST_P(EverySolver, SolvesBatchesOnAnyNumberOfThreads) {
  for (uint64_t seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = RandomGraph(seed, 30, 80, seed % 2 == 0);
    FlowNetwork network(graph);
    std::vector<VertexPair> pairs;
    for (Vertex v = 0; v < 14; ++v) pairs.push_back({v, 29 - v});
    const auto answer =
        MaxFlowValues(network, {.pairs = pairs, .algorithm = GetParam(), .verify = seed % 4 == 0},
                      {.threads = std::array{1, 2, 8}[seed % 3]});
    ASSERT_OK(answer);
    EXPECT_EQ(answer->counters.flows, pairs.size());
    for (size_t i = 0; i < pairs.size(); ++i) {
      EXPECT_TRUE(answer->values[i] == ReferenceCut(graph, pairs[i].source, pairs[i].sink)) << i;
    }
  }
}

TEST_P(EverySolver, CountsItsWork) {
  const Graph graph = UnevenGrid(8);
  FlowNetwork network(graph);
  const Counters work =
      Checked(network, {.sources = {64}, .sinks = {65}, .algorithm = GetParam()}).counters;
  EXPECT_GT(work.arcs_scanned, 0);
  EXPECT_GT(work.augmentations + work.pushes, 0);
}

// The stop comes at another point of the work each time, or after its end.
TEST_P(EverySolver, LeavesItsWorkspaceFitWhenStopped) {
  const Graph graph = UnevenGrid(32);
  FlowNetwork network(graph);
  const FlowQuery query{
      .sources = {1024}, .sinks = {1025}, .algorithm = GetParam(), .wanted = kEverything};
  const FlowAnswer expected = Checked(network, query);
  std::atomic<bool> stop = true;
  EXPECT_TRUE(Fails(MaxFlow(network, query, {.stop = &stop}), absl::StatusCode::kCancelled));
  for (int round = 0; round < 6; ++round) {
    stop = false;
    Context context = ThreadsFor(round);
    context.stop = &stop;
    std::jthread stopper([&] {
      std::this_thread::sleep_for(std::chrono::microseconds(20 << round));
      stop = true;
    });
    const auto answer = MaxFlow(network, query, context);
    EXPECT_TRUE(answer.ok() ? answer->value == expected.value : absl::IsCancelled(answer.status()));
    EXPECT_EQ(Checked(network, query).source_side, expected.source_side);
  }
  EXPECT_EQ(network.usage().workspaces_created, 1);
}

TEST_P(EverySolver, KeepsToItsMemory) {
  const Graph graph = UnevenGrid(12);
  const FlowQuery query{
      .sources = {144}, .sinks = {145}, .algorithm = GetParam(), .wanted = kEverything};
  bool solved = false;
  for (size_t limit = 64; !solved; limit += limit / 2) {
    LimitedMemory memory(limit);
    FlowNetwork network(graph);
    const absl::Status status = MaxFlow(network, query, {.memory = &memory}).status();
    solved = status.ok();
    ASSERT_TRUE(solved ? limit > graph.arc_count() * 4 : absl::IsResourceExhausted(status));
    Checked(network, query);
    network.ReleaseIdle();
    EXPECT_EQ(memory.held(), 0);
  }
}

TEST_P(EverySolver, CrossesAPathOfAMillionVertices) {
  constexpr Vertex kCount = 1'000'000;
  static const Graph graph = [] {
    std::vector<Edge> edges;
    for (Vertex v = 1; v < kCount; ++v) edges.push_back({v - 1, v, v == 700'000 ? 2 : 3});
    return Undirected(kCount, edges);
  }();
  FlowNetwork network(graph);
  const auto answer = MaxFlow(network,
                              {.sources = {0},
                               .sinks = {kCount - 1},
                               .algorithm = GetParam(),
                               .wanted = {.cut = true, .flows = true}},
                              ThreadsFor(1));
  ASSERT_OK(answer);
  EXPECT_THAT(answer->cut_edges, ::testing::ElementsAre(Edge{699'999, 700'000, 2}));
  EXPECT_EQ(std::ranges::count(answer->flows, 2, &Edge::amount), kCount - 1);
}

std::vector<std::string> AlgorithmNames() {
  std::vector<std::string> names;
  for (const Algorithm& algorithm : Algorithms()) names.emplace_back(algorithm.name);
  return names;
}

INSTANTIATE_TEST_SUITE_P(Table, EverySolver, ::testing::ValuesIn(AlgorithmNames()),
                         [](const auto& row) {
                           std::string name = row.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace cutd::test
