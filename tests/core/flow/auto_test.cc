#include "core/flow/choice/auto.h"

#include <gmock/gmock.h>

#include <numeric>
#include <random>

#include "tests/core/flow/networks.h"
#include "tests/support/graphs.h"

namespace cutd::test {
namespace {

FlowAnswer SolvedByAuto(const Graph& graph, int threads = 1) {
  FlowNetwork network(graph);
  return Verified(network, EndToEnd(graph, "auto"), {.threads = threads});
}

Graph RandomMatching(Vertex half) {
  std::mt19937_64 random(1);
  std::vector<Edge> edges;
  for (Vertex v = 1; v <= half; ++v) {
    edges.push_back({0, v, 1});
    edges.push_back({half + v, 2 * half + 1, 1});
    for (int i = 0; i < 4; ++i) edges.push_back({v, half + 1 + Vertex(random() % half), 1});
  }
  return Directed(2 * half + 2, edges);
}

// A picture. Each pixel is tied by 1000 to its neighbours and by lean(pixel) to the source,
// or to the sink if that is negative.
template <class Lean>
Graph LeaningPicture(Vertex rows, Vertex columns, Lean lean) {
  const Vertex sink = rows * columns + 1;
  std::vector<Edge> edges;
  for (Vertex v = 1; v < sink; ++v) {
    const int amount = lean(v - 1);
    edges.push_back(amount > 0 ? Edge{0, v, amount} : Edge{v, sink, -amount});
    if (v % columns != 0) edges.push_back({v, v + 1, 1000});
    if (v + columns < sink) edges.push_back({v, v + columns, 1000});
  }
  return Undirected(sink + 1, edges);
}

TEST(Auto, StaysLocalOnAScaleFreeGraph) {
  const Graph graph = Generated("girg", {{"vertices", 20000}, {"exponent", 2.3}});
  const FlowAnswer answer = SolvedByAuto(graph);
  EXPECT_EQ(answer.algorithm, "dinitz-opt");
  EXPECT_LT(answer.counters.arcs_scanned, graph.arc_count() / 4);
}

TEST(Auto, TakesSearchTreesInAnEvenMeshAndBetweenCloseKnitHubs) {
  EXPECT_EQ(SolvedByAuto(Generated("grid", {{"capacity", 1}})).algorithm, "search-trees");
  EXPECT_EQ(SolvedByAuto(Generated("grid", {{"capacity", 20}})).algorithm, "search-trees");

  const Graph graph = Generated("girg", {{"vertices", 20000}});
  std::vector<Vertex> by_degree(graph.vertex_count());
  std::iota(by_degree.begin(), by_degree.end(), 0);
  std::ranges::stable_sort(by_degree, std::greater(), [&](Vertex v) { return graph.degree(v); });
  FlowNetwork network(graph);
  FlowQuery query = {.sources = {by_degree[0]}, .sinks = {by_degree[3]}};
  const FlowAnswer chosen = Verified(network, query);
  query.algorithm = "dinitz-opt";
  EXPECT_EQ(chosen.algorithm, "search-trees");
  EXPECT_LT(chosen.counters.arcs_scanned, Verified(network, query).counters.arcs_scanned / 2);
}

TEST(Auto, GoesStraightToPseudoflowOnLayersAndDenseGraphs) {
  for (const Graph& graph : {Generated("rmf", {{"side", 8}, {"frames", 100}}),
                             Generated("washington-levels", {{"width", 200}, {"levels", 40}}),
                             Generated("dense-acyclic", {{"vertices", 200}})}) {
    const FlowAnswer answer = SolvedByAuto(graph);
    EXPECT_EQ(answer.algorithm, "pseudoflow");
    EXPECT_EQ(answer.counters.phases, 0);
  }
}

TEST(Auto, TakesBoykovKolmogorovOnlyForPicturesThatLeanHard) {
  std::mt19937_64 random(1);
  const auto noise = [&](int most) {
    return LeaningPicture(100, 100, [&](Vertex) { return int(random() % (2 * most + 1)) - most; });
  };
  EXPECT_EQ(SolvedByAuto(noise(6000)).algorithm, "boykov-kolmogorov");
  EXPECT_EQ(SolvedByAuto(noise(400)).algorithm, "pseudoflow");
}

TEST(Auto, UsesThreadsWhereTheyWin) {
  const Graph matching = RandomMatching(5000);
  EXPECT_EQ(SolvedByAuto(matching, 1).algorithm, "dinitz-opt");
  EXPECT_EQ(SolvedByAuto(matching, 2).algorithm, "parallel-push-relabel");
  const Graph layers = Generated("washington-levels", {{"width", 4096}, {"levels", 14}});
  EXPECT_EQ(SolvedByAuto(layers, 2).algorithm, "pseudoflow");
  EXPECT_EQ(SolvedByAuto(layers, 8).algorithm, "parallel-push-relabel");

  const Vertex ends[] = {0, 1, matching.vertex_count() - 1};
  EXPECT_TRUE(AutoMayUseThreads(matching, {&ends[0], 1}, {&ends[2], 1}));
  EXPECT_FALSE(AutoMayUseThreads(matching, {&ends[1], 1}, {&ends[2], 1}));
}

TEST(Auto, TakesNoLoneApexForAGraphOfHubs) {
  const Graph graph = Generated("ak", {{"size", 1500}});
  FlowNetwork network(graph);
  const FlowAnswer direct = Verified(network, EndToEnd(graph, "pseudoflow"));
  EXPECT_LT(SolvedByAuto(graph).counters.arcs_scanned, direct.counters.arcs_scanned * 5 / 4);
}

TEST(Auto, SwitchesWhenDinitzOptIsOverItsBudget) {
  const FlowAnswer answer = SolvedByAuto(Generated("grid", {{"capacity", 5000}}));
  EXPECT_GT(answer.counters.phases, 0);
  EXPECT_EQ(answer.algorithm, "pseudoflow");
}

TEST(Auto, SwitchesWhenBoykovKolmogorovIsOverItsBudget) {
  // The top rows lean hard. Below them, many faint terms must be carried from left to right.
  const Graph graph = LeaningPicture(10, 1600, [](Vertex pixel) {
    if (pixel < 6 * 1600) return pixel % 2 == 0 ? 5000 : -5000;
    return pixel % 1600 < 800 ? 1 : -1;
  });
  const FlowAnswer answer = SolvedByAuto(graph);
  EXPECT_EQ(answer.algorithm, "pseudoflow");
  EXPECT_GT(answer.counters.arcs_scanned, 10 * graph.arc_count());
}

}  // namespace
}  // namespace cutd::test
