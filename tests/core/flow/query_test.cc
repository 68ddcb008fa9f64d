// What a query may ask beyond a plain flow, and what it may not.
#include <thread>

#include "core/graph/make_graph.h"
#include "tests/core/flow/flow_support.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"
#include "tests/support/limited_memory.h"
#include "tests/support/oracles.h"

namespace cutd::test {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

// Zero, finer, coarser, wider than 32 or 64 bits, or infinite.
Decimal AnyCapacity(std::mt19937_64& random) {
  const Amount units = 1 + random() % 7;
  const Decimal choices[] = {{0},         {units},     {units},     {units, -1},
                             {units, -3}, {units, 10}, {units, 22}, {kInfinite}};
  return choices[random() % std::size(choices)];
}

void AddOverrides(const Graph& graph, std::mt19937_64& random, FlowQuery& query) {
  for (Edge edge : EdgesOf(graph)) {
    if (!graph.directed() && random() % 2 == 0) std::swap(edge.tail, edge.head);
    if (random() % 4 == 0) query.overrides.push_back({edge.tail, edge.head, AnyCapacity(random)});
  }
  if (random() % 4 == 0) query.edge_capacities = static_cast<EdgeCapacities>(1 + random() % 2);
  query.fewest_edges = random() % 4 == 0;
}

// Two triangles that share vertex 2, and a way round it through 5.
Graph BowTie() {
  return Undirected(
      6, {{0, 1, 4}, {0, 2, 4}, {1, 2, 4}, {2, 3, 4}, {2, 4, 4}, {3, 4, 4}, {0, 5, 2}, {5, 4, 3}});
}

TEST(WhatIf, MatchesBruteForceAndLeavesNoTrace) {
  for (uint64_t seed = 0; seed < 600 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = RandomGraph(seed, 2, 9, seed % 2 == 0);
    FlowNetwork network(graph);
    std::mt19937_64 random(seed);
    for (int round = 0; round < 5; ++round) {
      FlowQuery query = RandomQuery(graph, random);
      if (round != 2) AddOverrides(graph, random, query);
      ExpectBestCut(graph, query, Checked(network, query));
    }
  }
}

TEST(WhatIf, StaysExactWithAFinerNumber) {
  const Graph graph = BowTie();
  FlowNetwork network(graph);
  const FlowAnswer answer =
      Checked(network, {.sources = {0}, .sinks = {4}, .overrides = {{5, 0, {1, -20}}}});
  EXPECT_EQ(ToString(answer.ToDecimal(answer.value)), "8.00000000000000000001");
}

TEST(WhatIf, TakesNoMoreMemoryForAnotherChange) {
  const Graph graph = RandomGraph(3, 2000, 2000);
  const std::vector<Edge> edges = EdgesOf(graph);
  LimitedMemory memory(1 << 30);
  FlowNetwork network(graph);
  size_t first_peak = 0;
  for (size_t i = 0; i < 10; ++i) {
    const FlowQuery query{.sources = {0},
                          .sinks = {1},
                          .algorithm = "dinitz-opt",
                          .overrides = {{edges[i].tail, edges[i].head, {i}}}};
    ASSERT_OK(MaxFlow(network, query, {.memory = &memory}));
    if (i == 0) first_peak = memory.peak();
  }
  EXPECT_EQ(memory.peak(), first_peak);
}

TEST(VertexCapacities, MatchBruteForce) {
  for (uint64_t seed = 0; seed < 500 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = RandomGraph(seed, 2, 8, seed % 2 == 0);
    FlowNetwork network(graph);
    std::mt19937_64 random(seed);
    for (int round = 0; round < 3; ++round) {
      FlowQuery query = RandomQuery(graph, random);
      AddOverrides(graph, random, query);
      if (random() % 2 == 0) query.default_vertex_capacity = AnyCapacity(random);
      for (Vertex v = 0; v < graph.vertex_count(); ++v) {
        if (random() % 3 == 0) query.vertex_capacities.push_back({v, AnyCapacity(random)});
      }
      ExpectBestCut(graph, query, Checked(network, query));
    }
  }
}

TEST(VertexCapacities, GiveAMinimumVertexCut) {
  const Graph graph = BowTie();
  FlowNetwork network(graph);
  const FlowAnswer answer = Checked(network, {.sources = {0},
                                              .sinks = {4},
                                              .edge_capacities = EdgeCapacities::kInfinite,
                                              .default_vertex_capacity = Decimal{1}});
  EXPECT_THAT(answer.cut_vertices, ElementsAre(CutVertex{2, 1}, CutVertex{5, 1}));
  EXPECT_THAT(answer.cut_edges, IsEmpty());
  EXPECT_THAT(answer.source_side, ElementsAre(0, 1));
}

TEST(Paths, AreDisjointInEdgesOrInVertices) {
  const Graph graph = BowTie();
  FlowNetwork network(graph);
  FlowQuery query{.sources = {0}, .sinks = {4}, .edge_capacities = EdgeCapacities::kUnit};
  EXPECT_EQ(Checked(network, query).paths.size(), 3);
  query.default_vertex_capacity = Decimal{1};
  const FlowAnswer answer = Checked(network, query);
  ASSERT_EQ(answer.paths.size(), 2);
  EXPECT_TRUE(std::ranges::equal(answer.paths[1], std::array{0U, 5U, 4U}));
}

TEST(InfiniteFlow, IsOnePathAndTheCutOfFewestInfiniteEdges) {
  const Graph graph = Directed(5, {{0, 1, kInfinite},
                                   {0, 2, kInfinite},
                                   {2, 1, kInfinite},
                                   {1, 3, kInfinite},
                                   {0, 4, 7},
                                   {4, 3, 5}});
  FlowNetwork network(graph);
  const FlowAnswer answer = Checked(network, {.sources = {0}, .sinks = {3}});
  EXPECT_TRUE(answer.value == kInfinite);
  EXPECT_THAT(answer.flows, ElementsAre(Edge{0, 1, kInfinite}, Edge{1, 3, kInfinite}));
  EXPECT_THAT(answer.cut_edges, ElementsAre(Edge{1, 3, kInfinite}, Edge{4, 3, 5}));
}

TEST(Answer, HoldsOnlyWhatIsWantedEvenIfVerified) {
  const Graph graph = BowTie();
  LimitedMemory memory(1 << 20);
  FlowNetwork network(graph);
  const auto answer =
      MaxFlow(network, {.sources = {0}, .sinks = {4}, .verify = true}, {.memory = &memory});
  ASSERT_OK(answer);
  EXPECT_TRUE(answer->value == 10);
  EXPECT_EQ(answer->source_side.size() + answer->cut_edges.size() + answer->flows.size(), 0);
  EXPECT_EQ(answer->reservation.bytes(), 0);
}

TEST(BadQuery, IsRefusedByName) {
  const Graph graph = MakeGraph({.names = VertexNames({"depot", "shop", "port"}), .directed = true},
                                std::vector<Edge>{{0, 1, 5}, {1, 2, 5}})
                          .value();
  FlowNetwork network(graph);
  const std::pair<FlowQuery, std::string> cases[] = {
      {{{}, {1}}, "at least one source"},
      {{{0}, {}}, "at least one sink"},
      {{{0, 3}, {1}}, "no vertex of index 3"},
      {{{2, 0}, {1, 0}}, "\"depot\" is both"},
      {{{0}, {1}, "simplex"}, "\"simplex\"; choose from auto, dinitz-opt"},
      {{.sources = {0}, .sinks = {1}, .overrides = {{1, 0, {1}}}}, "no edge from \"shop\""},
      {{.sources = {0}, .sinks = {1}, .overrides = {{0, 9, {1}}}}, "index 9"},
      {{.sources = {0}, .sinks = {1}, .overrides = {{0, 1, {-1}}}}, "negative"},
      {{.sources = {0}, .sinks = {1}, .overrides = {{0, 1, {1}}, {0, 1, {2}}}}, "twice"},
      {{.sources = {0}, .sinks = {1}, .overrides = {{0, 1, {1, -60}}}}, "128 bits"},
      {{.sources = {0}, .sinks = {1}, .overrides = {{0, 1, {1, 60}}}}, "128 bits"},
      {{.sources = {0}, .sinks = {1}, .default_vertex_capacity = Decimal{-1}}, "negative"},
      {{.sources = {0}, .sinks = {1}, .vertex_capacities = {{2, {-1}}}}, "\"port\" is given a neg"},
      {{.sources = {0}, .sinks = {1}, .vertex_capacities = {{2, {1}}, {2, {1}}}}, "twice"},
      {{.sources = {0}, .sinks = {1}, .vertex_capacities = {{7, {1}}}}, "index 7"},
  };
  for (const auto& [query, words] : cases) {
    EXPECT_TRUE(Fails(MaxFlow(network, query), absl::StatusCode::kInvalidArgument, words)) << words;
  }
  const VertexPair pairs[] = {{0, 1}, {2, 2}};
  EXPECT_TRUE(Fails(MaxFlowValues(network, {.pairs = pairs}), absl::StatusCode::kInvalidArgument,
                    "pair 2: vertex \"port\" is both"));
}

TEST(Batch, MayBeEmpty) {
  const Graph graph = BowTie();
  FlowNetwork network(graph);
  EXPECT_THAT(MaxFlowValues(network, {}, {.threads = 4}).value().values, IsEmpty());
}

TEST(Batch, MakesDoWithMemoryForOneWorkspace) {
  const Graph graph = RandomGraph(4, 3000, 3000);
  std::vector<VertexPair> pairs;
  for (Vertex v = 0; v < 400; ++v) pairs.push_back({v, v + 1000});
  const PairsQuery query{pairs, "dinitz-opt"};
  LimitedMemory ample(1 << 30);
  FlowNetwork alone(graph);
  const PairsAnswer expected = MaxFlowValues(alone, query, {.memory = &ample}).value();

  LimitedMemory tight(ample.peak());
  FlowNetwork network(graph);
  Progress progress;
  const auto answer =
      MaxFlowValues(network, query, {.threads = 8, .memory = &tight, .progress = &progress});
  ASSERT_OK(answer);
  EXPECT_TRUE(answer->values == expected.values);
  EXPECT_EQ(progress.done(), pairs.size());
}

TEST(Network, ServesManyThreadsWhileIdleMemoryIsReleased) {
  const Graph graph = RandomGraph(11, 200, 200);
  FlowNetwork network(graph);
  std::vector<std::jthread> clients;
  for (Vertex client = 0; client < 8; ++client) {
    clients.emplace_back([&, client] {
      for (Vertex sink = 100; sink < 120; ++sink) {
        FlowQuery query{.sources = {client}, .sinks = {sink}};
        if (sink % 2 == 0) query.default_vertex_capacity = Decimal{kInfinite};
        EXPECT_TRUE(Checked(network, query).value == ReferenceCut(graph, client, sink));
        if (client == 0) network.ReleaseIdle();
      }
    });
  }
  clients.clear();
  Checked(network, {.sources = {0}, .sinks = {1}});
  EXPECT_GT(network.usage().workspaces_reused, 0);
  EXPECT_TRUE(network.ReleaseIdle());
  EXPECT_FALSE(network.ReleaseIdle());
  EXPECT_EQ(network.usage().idle_workspaces, 0);
}

}  // namespace
}  // namespace cutd::test
