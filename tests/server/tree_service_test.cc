#include <cmath>
#include <thread>

#include "core/cut/check_tree.h"
#include "cutd/v1/tree.grpc.pb.h"
#include "tests/support/daemon/calls.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"
#include "tests/support/oracles.h"

namespace cutd::test {
namespace {

class TreeService : public testing::Test {
 protected:
  using Stub = v1::CutTreeService::Stub;
  using Code = absl::StatusCode;

  TreeService() { EXPECT_OK(LoadText(channel_, "g", "a m 5\nb m 3\nm n 2.5\nn c 9\n")); }

  auto Tree(const std::string& request) {
    return Ask(stub_, &Stub::ComputeCutTree, Proto("graph: 'g' " + request));
  }
  auto Values(const std::string& request) {
    return Ask(stub_, &Stub::ComputeConnectivity, Proto("graph: 'g' " + request));
  }
  auto Cuts(const std::string& request) {
    return Ask(stub_, &Stub::ComputeTreeCuts, Proto("graph: 'g' " + request));
  }

  CutTree FetchTree(const std::string& request = "") {
    const auto [summary, chunk] = Merged(
        Tree("options {vertex_form: VERTEX_FORM_INDICES} include_edges: true " + request).value());
    const auto size = static_cast<size_t>(summary.vertex_count());
    CutTree tree{Array<Vertex>(size, kNoVertex), Array<Amount>(size, 0)};
    for (const auto& [child, parent, weight] : EdgesOf(chunk.edges())) {
      if (child >= size) throw std::out_of_range("an edge's child is not in the tree");
      tree.parents[child] = parent;
      tree.weights[child] = weight;
    }
    return tree;
  }

  Daemon daemon_{{"--threads", "2"}};
  ChannelHandle channel_ = Connect(daemon_);
  Stub stub_{channel_};
};

using testing::ElementsAre;
using testing::UnorderedElementsAre;

TEST_F(TreeService, GivesTrueTreesAndValuesOfRandomGraphs) {
  for (uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = RandomGraph(seed, 2, 20);
    ASSERT_OK(LoadPacked(channel_, "g", graph));
    EXPECT_OK(CheckCutTree(graph, FetchTree()));
    EXPECT_OK(CheckCutTree(graph, FetchTree("tree {algorithm: 'dinitz-opt'} verify: true")));
    const std::vector<Amount> values =
        AmountsOf(Merged(Values("matrix {rows {indices: 0}}").value()).chunk.values());
    ASSERT_EQ(values.size(), graph.vertex_count());
    for (Vertex v = 0; v < values.size(); ++v) {
      EXPECT_EQ(Decimal{values[v]}, Decimal{v == 0 ? kInfinite : ReferenceCut(graph, 0, v)});
    }
  }
}

TEST_F(TreeService, KeepsOnlyTheDefaultTree) {
  const auto summary = [&](const std::string& request) {
    return Merged(Tree(request).value()).summary;
  };
  EXPECT_FALSE(summary("").reused());
  const v1::CutTreeSummary again = summary("verify: true tree {algorithm: 'auto'}");
  EXPECT_TRUE(again.reused() && again.verified());
  EXPECT_EQ(again.stats().algorithm(), "cut-tree");
  EXPECT_EQ(again.minimum_cut().exact(), "2.5");
  EXPECT_EQ(again.edge_count(), 4);

  const v1::CutTreeSummary named = summary("tree {algorithm: 'dinitz-opt'}");
  EXPECT_FALSE(named.reused());
  EXPECT_EQ(named.stats().algorithm(), "dinitz-opt");
  EXPECT_EQ(named.stats().counters().flows(), 4);
  const v1::CutTreeSummary subset = summary("tree {terminals {names: ['a', 'b', 'a']}}");
  EXPECT_EQ(subset.vertex_count(), 2);
  EXPECT_EQ(subset.minimum_cut().exact(), "3");
  EXPECT_FALSE(summary("tree {terminals {names: 'a'}}").has_minimum_cut());
}

TEST_F(TreeService, GivesTheDistributionAndAFile) {
  const auto chunk = Merged(Tree("include_distribution: true file {}").value()).chunk;
  EXPECT_THAT(chunk.distribution().values().values(), ElementsAre(2.5, 3, 5, 9));
  EXPECT_THAT(chunk.distribution().pair_counts(), ElementsAre(6, 2, 1, 1));
  EXPECT_THAT(chunk.distribution().edge_counts(), ElementsAre(1, 1, 1, 1));
  EXPECT_THAT(chunk.file_data(), testing::StartsWith("source,target,weight\n"));
  EXPECT_FALSE(chunk.has_edges());
  EXPECT_THAT(Merged(Tree("file {format: 'gv' max_drawn_nodes: 2}").value()).chunk.file_data(),
              testing::HasSubstr("+ 2 more"));
}

TEST_F(TreeService, GivesValuesFromATreeOfTerminals) {
  const std::string tree = "tree {terminals {names: ['c', 'b', 'a']}} ";
  const auto [summary, row] = Merged(Values(tree + "matrix {rows {names: 'b'}}").value());
  EXPECT_EQ(summary.column_count(), 3);
  EXPECT_THAT(row.columns().names(), ElementsAre("a", "b", "c"));
  EXPECT_THAT(row.values().values(), ElementsAre(3, HUGE_VAL, 2.5));
  const auto matrix = Values(tree + "matrix {rows {names: ['c', 'a']} columns {names: 'b'}}");
  EXPECT_THAT(Merged(matrix.value()).chunk.values().values(), ElementsAre(2.5, 3));
  const auto pairs = Values(
      tree + "omit_doubles: true pairs {sources {names: ['a', 'a']} sinks {names: ['b', 'c']}}");
  EXPECT_THAT(Merged(pairs.value()).chunk.values().units(), ElementsAre(30, 25));
  EXPECT_THAT(Merged(pairs.value()).chunk.values().values(), testing::IsEmpty());
}

TEST_F(TreeService, GivesCutsWithSidesAndEdges) {
  const std::string parts = "include_sides: true include_cut_edges: true ";
  const auto weakest = Merged(Cuts(parts + "weakest_count: 2").value()).chunk;
  EXPECT_THAT(weakest.tree_edges().amounts().values(), ElementsAre(2.5, 3));
  EXPECT_THAT(weakest.side_sizes(), ElementsAre(2, 1));
  EXPECT_THAT(weakest.sides().names(), ElementsAre("n", "c", "b"));
  EXPECT_THAT(weakest.cut_edge_counts(), ElementsAre(1, 1));
  EXPECT_THAT(weakest.cut_edges().tails().names(), ElementsAre("n", "b"));
  const auto pair = Cuts(parts + "pairs {sources {names: 'a'} sinks {names: 'c'}}");
  EXPECT_THAT(Merged(pair.value()).chunk.sides().names(), UnorderedElementsAre("a", "b", "m"));
  const auto [summary, brief] = Merged(Cuts("weakest_count: 9000000000").value());
  EXPECT_EQ(summary.cut_count(), 4);
  EXPECT_FALSE(brief.has_sides() || brief.has_cut_edges());
}

TEST_F(TreeService, BuildsInTheBackground) {
  const auto start = [&] { return Ask(stub_, &Stub::StartCutTree, Proto("graph: 'g'"))->done(); };
  EXPECT_FALSE(start());
  for (int poll = 0; poll < 3000 && !start(); ++poll) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  EXPECT_TRUE(Merged(Tree("").value()).summary.reused());
}

TEST_F(TreeService, AStockClientGetsTheTreeOfAMillionVertices) {
  constexpr Vertex kSize = 1'000'000;
  std::vector<Edge> path;
  for (Vertex v = 1; v < kSize; ++v) path.push_back({v - 1, v, v});
  ASSERT_OK(LoadPacked(channel_, "g", Undirected(kSize, path)));
  int64_t edges = 0;
  int64_t pairs = 0;
  int64_t lines = 0;
  const auto responses = Tree("include_edges: true include_distribution: true file {}");
  ASSERT_OK(responses);
  for (const v1::ComputeCutTreeResponse& response : *responses) {
    edges += response.chunk().edges().heads().names_size();
    for (const int64_t count : response.chunk().distribution().pair_counts()) pairs += count;
    lines += std::ranges::count(response.chunk().file_data(), '\n');
  }
  EXPECT_EQ(edges, kSize - 1);
  EXPECT_EQ(pairs, int64_t{kSize} * (kSize - 1) / 2);
  EXPECT_EQ(lines, kSize);
  const auto row = Values("options {vertex_form: VERTEX_FORM_INDICES} matrix {rows {indices: 0}}");
  EXPECT_EQ(std::ranges::count(Merged(row.value()).chunk.values().units(), 1), kSize - 1);
  const auto cut = Cuts("include_sides: true pairs {sources {indices: 1} sinks {indices: 0}}");
  EXPECT_EQ(Merged(cut.value()).chunk.sides().names_size(), kSize - 1);
}

TEST_F(TreeService, RefusesBadRequests) {
  constexpr Code kInvalid = Code::kInvalidArgument;
  EXPECT_TRUE(Fails(Tree("tree {terminals {names: 'x'}}"), Code::kNotFound, "\"x\" (terminal"));
  EXPECT_TRUE(Fails(Tree("tree {algorithm: 'best'}"), kInvalid, "dinitz-opt"));
  EXPECT_TRUE(Fails(Tree("file {format: 'png'}"), kInvalid, "newick"));
  EXPECT_TRUE(Fails(Tree("file {max_drawn_nodes: -1}"), kInvalid, "max_drawn_nodes"));
  EXPECT_TRUE(Fails(Values(""), kInvalid, "neither"));
  EXPECT_TRUE(Fails(Values("matrix {}"), kInvalid, "no rows"));
  EXPECT_TRUE(Fails(Values("matrix {rows {indices: 5}}"), Code::kNotFound, "index 5"));
  EXPECT_TRUE(Fails(Values("pairs {sources {indices: 1}}"), kInvalid, "1 sources but 0"));
  EXPECT_TRUE(Fails(Values("tree {terminals {names: 'a'}} matrix {rows {names: 'b'}}"), kInvalid,
                    "\"b\" is not one of the tree's terminals"));
  EXPECT_TRUE(Fails(Cuts("weakest_count: 0"), kInvalid, "weakest_count"));
  EXPECT_TRUE(Fails(Cuts("pairs {sources {names: 'a'} sinks {names: 'a'}}"), kInvalid, "both"));

  ASSERT_OK(LoadPacked(channel_, "g", Directed(2, {{0, 1, 1}})));
  EXPECT_TRUE(Fails(Tree(""), Code::kFailedPrecondition, "--undirected"));
  EXPECT_TRUE(Fails(Ask(stub_, &Stub::StartCutTree, Proto("graph: 'g'")), Code::kFailedPrecondition,
                    "--undirected"));
}

}  // namespace
}  // namespace cutd::test
