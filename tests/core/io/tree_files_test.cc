// A tree's file is a graph's file.
#include "core/cut/build_tree.h"
#include "core/cut/output/write_tree.h"
#include "core/graph/make_graph.h"
#include "tests/core/io/reads.h"
#include "tests/support/graphs.h"

namespace cutd::test {
namespace {

std::string TreeFile(const Graph& graph, const CutTree& tree, std::string_view format) {
  std::string file;
  const auto sink = [&](std::string_view text) { return file += text, absl::OkStatus(); };
  EXPECT_OK(WriteTree(graph, tree, **FindTreeFormat(format), {}, sink));
  return file;
}

TEST(TreeFiles, AreReadBackAsTheTree) {
  for (uint64_t seed = 0; seed < 500; ++seed) {
    const Graph graph = WithAwkwardNames(RandomGraph(seed, 2, 7), seed);
    const CutTree tree = BuildCutTree(graph).value();
    std::vector<Edge> edges;
    for (Vertex v = 0; v < tree.node_count(); ++v) {
      if (tree.parents[v] != kNoVertex) edges.push_back({v, tree.parents[v], tree.weights[v]});
    }
    const Graph expected = MakeGraph({graph.names(), false, graph.exponent()}, edges).value();
    for (const char* format : {"csv", "json", "graphml"}) {
      const std::string file = TreeFile(graph, tree, format);
      ASSERT_EQ(Describe(Load(file)), Describe(expected)) << file;
    }
  }
}

TEST(TreeFiles, OfDrawingsAreRefusedByName) {
  const Graph graph = Undirected(3, {{0, 1, 2}, {1, 2, 3}});
  const CutTree tree = BuildCutTree(graph).value();
  ExpectMeanings({{TreeFile(graph, tree, "dot"), "!DOT"},
                  {TreeFile(graph, tree, "newick"), "!Newick"},
                  {TreeFile(graph, tree, "linkage"), "!linkage"}});
}

}  // namespace
}  // namespace cutd::test
