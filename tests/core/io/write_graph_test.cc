#include "core/io/write_graph.h"

#include "core/graph/make_graph.h"
#include "core/io/text/fields.h"
#include "core/io/text/numbers.h"
#include "core/io/text/words.h"
#include "tests/core/io/reads.h"
#include "tests/support/graphs.h"

namespace cutd {
namespace {

absl::StatusOr<std::string> Written(const Graph& graph, const WriteOptions& options) {
  StringSink sink;
  CUTD_RETURN_IF_ERROR(WriteGraph(graph, options, sink).status());
  return sink.text();
}

TEST(WriteGraph, IsReadBackTheSame) {
  for (int seed = 0; seed < 200; ++seed) {
    const Graph graph = test::RandomGraph(seed, 2, 12, seed % 2 == 0);
    const auto same_direction = graph.directed() ? std::optional(true) : std::nullopt;
    for (const char* format : {"edgelist", "csv", "graphml", "json"}) {
      const std::string file = *Written(graph, {format});
      ASSERT_EQ(test::Describe(test::Load(file, {.directed = same_direction})),
                test::Describe(graph))
          << file;
    }
    for (const char* format : {"dimacs", "metis"}) {
      const absl::StatusOr<std::string> file = Written(graph, {format});
      if (absl::IsFailedPrecondition(file.status())) continue;
      const auto loaded = test::Load(*file, {.directed = same_direction});
      ASSERT_OK(loaded) << *file;
      ASSERT_EQ(loaded->graph.vertex_count(), graph.vertex_count()) << *file;
      ASSERT_EQ(test::EdgesOf(loaded->graph), test::EdgesOf(graph)) << *file;
    }
  }
}

TEST(WriteGraph, KeepsAwkwardNames) {
  const std::vector<std::string> names = {
      "source", "target", "#a", "% b", "c\td", " e ", "f\"g", "\"",        "h,i;j",   "<k>&",
      "l\nm",   "'n'",    "(o", "{p}", "007",  "7",   "日本", "*Vertices", "graph [", "//q"};
  std::vector<Edge> edges;
  for (Vertex v = 0; v + 1 < names.size(); ++v) edges.push_back({v, v + 1, v});
  const Graph graph = *MakeGraph({VertexNames(names)}, edges);
  for (const char* format : {"edgelist", "csv", "graphml", "json"}) {
    EXPECT_EQ(test::Describe(test::Load(*Written(graph, {format}))), test::Describe(graph))
        << format;
  }
}

TEST(WriteGraph, KeepsRandomNames) {
  for (int seed = 0; seed < 1500; ++seed) {
    const Graph graph = test::WithAwkwardNames(test::RandomGraph(seed, 2, 7), seed);
    for (const char* format : {"edgelist", "csv", "graphml", "json"}) {
      const std::string file = *Written(graph, {format});
      ASSERT_EQ(test::Describe(test::Load(file)), test::Describe(graph)) << file;
    }
  }
}

TEST(WriteGraph, GivesNoSpreadsheetAFormula) {
  for (int seed = 0; seed < 300; ++seed) {
    const std::string file =
        *Written(test::WithAwkwardNames(test::RandomGraph(seed, 2, 7), seed), {"csv"});
    Fields fields(',');
    for (std::string_view rest = file; !rest.empty();) {
      if (!*fields.Split(TakeLine(rest))) continue;
      for (const std::string_view cell : fields.all()) {
        ASSERT_TRUE(cell[0] != '=' && cell[0] != '@' &&
                    (IsNumber(cell) || cell.size() == 1 || (cell[0] != '+' && cell[0] != '-')))
            << file;
      }
    }
  }
}

TEST(WriteGraph, SpellsInfinityAsEachFormatsReadersDo) {
  const auto loaded = test::Load("a b inf\n");
  EXPECT_THAT(*Written(loaded->graph, {"graphml"}), testing::HasSubstr(">Infinity<"));
  EXPECT_THAT(*Written(loaded->graph, {"json"}), testing::HasSubstr("1e999"));
}

TEST(WriteGraph, WritesWhatOtherToolsExpect) {
  const auto loaded = test::Load("a b 2\nb =c 3\n");
  const Graph& graph = loaded->graph;
  EXPECT_EQ(*Written(graph, {"metis"}),
            "3 2 1\n2 2\n1 2 3 3\n2 3\n% vertex 1 \"a\"\n% vertex 2 \"b\"\n% vertex 3 \"=c\"\n");
  EXPECT_EQ(*Written(graph, {"csv"}),
            "Source,Target,Weight,Type\na,b,2,Undirected\nb,\"'=c\",3,Undirected\n");
  EXPECT_EQ(*Written(test::Load("1 2 5\n", {.directed = true})->graph, {"max", {0}, {1}}),
            "p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n");
}

TEST(WriteGraph, RefusesWhatAFormatCannotHold) {
  constexpr auto kCannot = absl::StatusCode::kFailedPrecondition;
  EXPECT_TRUE(
      test::Fails(Written(test::Directed(2, {{0, 1, 1}}), {"metis"}), kCannot, "--undirected"));
  EXPECT_TRUE(test::Fails(Written(test::Load("a b .5")->graph, {"metis"}), kCannot, "whole"));
  EXPECT_TRUE(test::Fails(Written(test::Load("a \x01")->graph, {"graphml"}), kCannot, "XML"));
  EXPECT_TRUE(test::Fails(Written(test::Undirected(1, {}), {"gml"}),
                          absl::StatusCode::kInvalidArgument, "dimacs"));
}

}  // namespace
}  // namespace cutd
