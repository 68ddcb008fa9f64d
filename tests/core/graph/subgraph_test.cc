#include "core/graph/subgraph.h"

#include "core/graph/components.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"
#include "tests/support/limited_memory.h"

namespace cutd::test {
namespace {

using ::testing::ElementsAre;

void ExpectInducedLikeRebuilt(const Graph& graph, std::span<const Vertex> set) {
  std::vector<Vertex> places(graph.vertex_count(), kNoVertex);
  for (Vertex i = 0; i < set.size(); ++i) places[set[i]] = i;
  std::vector<Edge> edges;
  graph.ForEachEdge([&](Edge edge) {
    edge = {places[edge.tail], places[edge.head], edge.amount};
    if (edge.tail != kNoVertex && edge.head != kNoVertex) edges.push_back(edge);
  });
  const Graph rebuilt = (graph.directed() ? Directed : Undirected)(set.size(), edges);
  const Graph induced = InducedSubgraph(graph, set).value();
  EXPECT_EQ(EdgesOf(induced), edges);
  EXPECT_EQ(induced.edge_count(), edges.size());
  EXPECT_EQ(induced.infinity(), rebuilt.infinity());
  EXPECT_EQ(induced.has_infinite_edges(), rebuilt.has_infinite_edges());
  EXPECT_TRUE(std::ranges::equal(induced.twins(), rebuilt.twins()));
}

TEST(InducedSubgraph, HasExactlyTheEdgesAmongTheSet) {
  for (uint64_t seed = 0; seed < 300; ++seed) {
    const Graph graph = RandomGraph(seed, 1, 40, seed % 2 == 0);
    std::mt19937 random(seed);
    std::vector<Vertex> set;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      if (random() % 3 != 0) set.push_back(v);
    }
    SCOPED_TRACE(seed);
    ExpectInducedLikeRebuilt(graph, set);
  }
}

TEST(InducedSubgraph, OfASmallSetWithAHubNeedsLittleMemory) {
  std::vector<Edge> edges = {{7, 9, 5}, {9, 11, 0}};
  for (Vertex v = 1; v < 20000; ++v) edges.push_back({0, v, v});
  const Graph graph = Undirected(20000, edges);
  const std::vector<Vertex> set = {0, 7, 9, 11, 19999};
  ExpectInducedLikeRebuilt(graph, set);
  LimitedMemory memory(1000);
  EXPECT_OK(InducedSubgraph(graph, set, {.memory = &memory}));
}

TEST(SortedSet, DropsRepeatsAndRefusesStrangers) {
  const Graph graph = Undirected(4, {});
  EXPECT_THAT(SortedSet(graph, std::vector<Vertex>{3, 1, 3}).value(), ElementsAre(1, 3));
  EXPECT_TRUE(Fails(SortedSet(graph, std::vector<Vertex>{4, 1}), absl::StatusCode::kInvalidArgument,
                    "vertex 4"));
}

TEST(Components, FollowTheEdgesThatCount) {
  const Graph graph = Undirected(6, {{0, 4, 1}, {4, 2, 0}, {1, 3, 2}, {3, 5, 2}});
  EXPECT_EQ(Components(graph, Joined::kByAnyEdge).value(),
            (VertexSets{{0, 2, 4, 1, 3, 5}, {3, 6}}));
  EXPECT_EQ(Components(graph, Joined::kByCapacity, std::vector<Vertex>{3}).value(),
            (VertexSets{{0, 4, 1, 2, 5}, {2, 3, 4, 5}}));
}

}  // namespace
}  // namespace cutd::test
