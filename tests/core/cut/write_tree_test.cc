#include "core/cut/output/write_tree.h"

#include <sstream>

#include "core/cut/output/fold_tree.h"
#include "core/graph/make_graph.h"
#include "tests/core/cut/tree_cases.h"
#include "tests/support/expect.h"

namespace cutd {
namespace {

absl::StatusOr<std::string> TreeText(const test::GraphWithTree& input, std::string_view format,
                                     const TreeWriteOptions& options = {}) {
  CUTD_ASSIGN_OR_RETURN(const TreeFormat* found, FindTreeFormat(format));
  std::string text;
  CUTD_RETURN_IF_ERROR(WriteTree(input.graph, input.tree, *found, options, [&](auto piece) {
    EXPECT_LE(piece.size(), 1 << 20);
    text += piece;
    return absl::OkStatus();
  }));
  return text;
}

test::GraphWithTree AwkwardlyNamedTree(const std::string& last_name = "<b>&\\n") {
  const std::vector<Edge> edges = {{1, 0, 15}, {2, 0, kInfinite}, {3, 1, 0}};
  const VertexNames names({"a_1", "=2+2", "it's \"x\"", last_name});
  return {MakeGraph({.names = names, .exponent = -1}, edges).value(),
          {.parents = {kNoVertex, 0, 0, 1}, .weights = {0, 15, kInfinite, 0}}};
}

TEST(WriteTree, Csv) {
  EXPECT_EQ(TreeText(AwkwardlyNamedTree(), "CSV").value(), R"(source,target,weight
"'=2+2",a_1,1.5
"it's ""x""",a_1,inf
<b>&\n,"'=2+2",0
)");
}

TEST(WriteTree, Json) {
  EXPECT_EQ(TreeText(AwkwardlyNamedTree(), "json").value(),
            R"({"vertices": ["a_1", "=2+2", "it's \"x\"", "<b>&\\n"],
 "edges": [
  ["=2+2", "a_1", 1.5],
  ["it's \"x\"", "a_1", "inf"],
  ["<b>&\\n", "=2+2", 0]]}
)");
}

TEST(WriteTree, Graphml) {
  const std::string text = TreeText(AwkwardlyNamedTree(), "graphml").value();
  EXPECT_THAT(text, testing::HasSubstr(R"(<node id="&#60;b&#62;&#38;\n"/>)"));
  EXPECT_THAT(text, testing::HasSubstr(R"(<edge source="it&#39;s &#34;x&#34;" target="a_1">)"
                                       R"(<data key="weight">Infinity</data></edge>)"));
  EXPECT_TRUE(test::Fails(TreeText(AwkwardlyNamedTree("bell\a"), "graphml"),
                          absl::StatusCode::kFailedPrecondition, "bell"));
}

TEST(WriteTree, Newick) {
  EXPECT_EQ(TreeText(AwkwardlyNamedTree(), "nwk").value(),
            "('it''s \"x\"':inf,('<b>&\\n':0)'=2+2':1.5)'a_1';\n");
}

TEST(WriteTree, DotMarksTheWeakestCut) {
  const std::string text = TreeText(AwkwardlyNamedTree(), "dot").value();
  EXPECT_THAT(text, testing::HasSubstr(R"([label="<b>&amp;\\n"])"));
  EXPECT_THAT(text, testing::HasSubstr(R"([label="it's \"x\""])"));
  EXPECT_THAT(text, testing::ContainsRegex("label=\"0\"[^;]*penwidth=4"));
  EXPECT_THAT(text, testing::ContainsRegex("label=\"inf\"[^;]*penwidth=1]"));
  EXPECT_THAT(TreeText(AwkwardlyNamedTree(), "dot", {.most_drawn_nodes = 2}).value(),
              testing::HasSubstr(R"(a_1\n+ 2 more, cut at 1.5 to inf)"));
}

// Two leaves first share a cluster at the height that stands for their minimum cut.
TEST(WriteTree, LinkageMergesPairsAtTheirCuts) {
  for (uint64_t seed = 0; seed < 30; ++seed) {
    const auto input = test::RandomTreeGraph(seed, 1 + seed, 5, 8);
    const Amount heaviest = std::ranges::max(input.tree.weights);
    std::istringstream text(TreeText(input, "linkage").value());
    std::string line;
    std::getline(text, line);
    std::getline(text, line);
    EXPECT_EQ(line, "# height = " + ToString({heaviest}) + " - connectivity");
    std::vector<std::vector<Vertex>> clusters;
    for (Vertex v = 0; v <= seed; ++v) clusters.push_back({v});
    for (size_t a = 0, b = 0, height = 0, size = 0, last = 0; text >> a >> b >> height >> size;) {
      EXPECT_LE(std::exchange(last, height), height);
      for (const Vertex u : clusters.at(a)) {
        const std::vector<Amount> cuts = test::LightestOnPaths(input.tree, u);
        for (const Vertex v : clusters.at(b)) EXPECT_TRUE(cuts[v] == heaviest - height);
      }
      clusters.push_back(clusters[a]);
      clusters.back().insert(clusters.back().end(), clusters[b].begin(), clusters[b].end());
      EXPECT_EQ(clusters.back().size(), size);
    }
    EXPECT_EQ(clusters.size(), 2 * seed + 1);
  }
}

TEST(WriteTree, NamesOnlyTheTerminals) {
  test::GraphWithTree input = AwkwardlyNamedTree();
  input.tree = test::GusfieldTree(input.graph, {1, 2}).value();
  for (const TreeFormat& format : TreeFormats()) {
    EXPECT_THAT(TreeText(input, format.name).value(),
                AllOf(testing::HasSubstr("=2+2"), testing::HasSubstr("1.5"),
                      Not(testing::HasSubstr("a_1"))));
  }
}

TEST(WriteTree, TakesTreesOfAnyDepth) {
  for (const Vertex size : {0, 1, 100'000}) {
    const auto input = test::RandomTreeGraph(1, size, 1, 1000);
    for (const TreeFormat& format : TreeFormats()) EXPECT_OK(TreeText(input, format.name));
    const std::string newick = TreeText(input, "newick").value();
    EXPECT_EQ(std::ranges::count(newick, ')'), std::max<Vertex>(size, 1) - 1);
  }
}

TEST(WriteTree, ListsTheFormatsForAnUnknownOne) {
  EXPECT_TRUE(test::Fails(FindTreeFormat(""), absl::StatusCode::kInvalidArgument, "csv, json"));
}

TEST(FoldTree, KeepsEveryNodeAndTheLightestEdge) {
  for (uint64_t seed = 0; seed < 100; ++seed) {
    const CutTree tree = test::RandomGraphWithTree(seed, 2, 30).tree;
    const Vertex most = 2 + seed % 9;
    const FoldedTree folded = FoldTree(tree, most).value();
    ASSERT_LE(folded.groups.size(), most);
    ASSERT_EQ(folded.groups.size() == tree.node_count(), tree.node_count() <= most);
    ASSERT_EQ(folded.edges.size() + 1, folded.groups.size());
    Vertex nodes = 0;
    for (const FoldedTree::Group& group : folded.groups) nodes += group.size;
    EXPECT_EQ(nodes, tree.node_count());
    if (nodes == 1) continue;
    EXPECT_TRUE(std::ranges::min(folded.edges, {}, &Edge::amount).amount ==
                std::ranges::min(test::LightestOnPaths(tree, 0)));
  }
}

TEST(FoldTree, FoldsLeavesFirst) {
  const CutTree stars{.parents = {kNoVertex, 0, 0, 0, 1, 1}, .weights = {0, 90, 1, 2, 3, 4}};
  const FoldedTree folded = FoldTree(stars, 5).value();
  std::vector<int> weights;
  weights.reserve(folded.edges.size());
  for (const Edge& edge : folded.edges) weights.push_back(static_cast<int>(edge.amount));
  EXPECT_THAT(weights, testing::UnorderedElementsAre(1, 90));
}

}  // namespace
}  // namespace cutd
