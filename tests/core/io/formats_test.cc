// The formats with a grammar of their own.
#include "tests/core/io/reads.h"

namespace cutd {
namespace {

using test::ExpectMeanings;
using test::NoticesOf;
using testing::HasSubstr;

TEST(Dimacs, ReadsEveryProblem) {
  ExpectMeanings({
      {"c x\np max 3 2\nn 1 s\nn 2 t\na 1 2 4\na 1 2 0.5\n", "1>2 4.5, 3"},
      {"p min 2 1\nn 1 -4\na 1 2 1 7 -3\n", "1>2 7"},
      {"p sp 2 2\na 1 2 9\na 2 1 9\n", "1-2 9"},
      {"p sp 2 2\na 1 2 9\na 2 1 9\n", "1>2 9, 2>1 9", {.duplicates = Duplicates::kSum}},
      {"p sp 2 1\na 1 2 -9\n", "1>2 1", {.weight = "none"}},
      {"p edge 3 4\ne 1 2\ne 2 3\n", "1-2 1, 2-3 1"},
      {"A title\nP COL 2 1\nE 1 2\n", "1-2 1"},
      {"p cut 2 1\na 1 2 6\n", "1-2 6"},
      {"p td 3 1\n1 3\n", "1-3 1, 2"},
      {"p ocr 1 2 1\n1 3\n", "1-3 1, 2"},
      {"c d 1\np q 2\n", "c-d 1, p-q 2"},
  });
}

TEST(Dimacs, KeepsItsTerminals) {
  const auto loaded = test::Load("p max 4 1\nn 4 s\nn 1 s\nn 4 s\nn 2 t\na 1 2 3\n");
  ASSERT_OK(loaded);
  EXPECT_EQ(loaded->format, "dimacs");
  EXPECT_THAT(loaded->sources, testing::ElementsAre(0, 3));
  EXPECT_THAT(loaded->sinks, testing::ElementsAre(1));
}

TEST(Dimacs, HoldsTheFileToItsHeader) {
  ExpectMeanings({
      {"p max 2 2\na 1 2 3\n", "!cut short"},
      {"p max 2 2\na 1 2 3\n", "1>2 3", {.ignore_counts = true}},

      {"p max 2 1\na 1 3 3\n", "!line 2: the vertex \"3\""},
      {"p max 2 1\na 0 1 3\n", "!line 2"},
      {"p max 2 1\na 1 2\n", "!line 2"},
      {"p max 2 1\na 1 2 3 4\n", "!line 2"},
      {"p max 2 1\na 1 2 -3\n", "!negative"},
      {"p max 2 1\np max 2 1\n", "!second problem"},
      {"p cnf 2 1\n1 -2 0\n", "!\"cnf\""},
      {"p max 2 1\na 1 2 3\n", "!--weight", {.weight = "cost"}},
  });
  EXPECT_THAT(NoticesOf("p max 3 1\na 1 2 3\na 2 3 1\n"), HasSubstr("declares 1 edges"));
}

TEST(Metis, ReadsEveryFmt) {
  ExpectMeanings({
      {"4 2\n2\n1 4\n\n2\n", "1-2 1, 2-4 1, 3"},
      {"3 1\n2\n1\n", "1-2 1, 3"},
      {"3 3\n2 3\n1 3\n1 2\n", "1-2 1, 1-3 1, 2-3 1"},
      {"2 1 1\n2 7\n1 7\n", "1-2 7"},
      {"2 1 1\n2 7\n1 7\n", "1-2 7", {.duplicates = Duplicates::kSum}},
      {"2 1 10\n5 2\n6 1\n", "1-2 1"},
      {"2 1 011 2\n5 5 2 7\n6 6 1 7\n", "1-2 7"},
      {"2 1 100\n5 2\n6 1\n", "1-2 1"},
      {"2 1 101\n5 2 7\n6 1 7\n", "1-2 7"},
      {"2 1 110\n5 5 2\n6 6 1\n", "1-2 1"},
      {"2 1 111\n5 5 2 7\n6 6 1 7\n", "1-2 7"},
      {"A title\n3 2\n2\n1 3\n2\n", "1-2 1, 2-3 1"},
      {"2 0\n\n\n", "1, 2"},
      {"3 3 0\n2 3\n3\n\n", "1>2 1, 1>3 1, 2>3 1"},
      {"3 2 1\n1 2 1\n2 1 4\n", "1-2 5, 2-3 1"},
  });
}

TEST(Metis, IsToldFromAnEdgeListOfTheSameWidth) {
  constexpr int kHalf = 2000;  // No two neighbours are both in the sample.
  std::string file = fmt::format("{} {}\n", 2 * kHalf, 3 * kHalf);
  for (int v = 0; v < 2 * kHalf; ++v) {
    for (const int step : {-1, 0, 1})
      file += fmt::format("{} ", 1 + (v < kHalf ? kHalf : 0) + (v + kHalf + step) % kHalf);
    file += '\n';
  }
  const auto loaded = test::Load(file);
  ASSERT_OK(loaded);
  EXPECT_EQ(loaded->format, "metis");
  EXPECT_EQ(loaded->graph.edge_count(), 3 * kHalf);
}

TEST(Metis, RefusesListsThatDisagree) {
  ExpectMeanings({
      {"4 3\n2\n1 3\n", "!cut short"},
      {"4 5\n2 3\n1 3 4\n", "!cut short"},
      {"3 2\n2\n1 3\n1\n", "!both its ends"},
      {"3 2 1\n2 5\n1 6 3 1\n2 1\n", "!both its ends"},
      {"2 1\n2\n1\n1\n", "!line 4", {.format = "metis"}},
      {"2 1 1\n2\n1 1\n", "!line 2", {.format = "metis"}},
  });
  EXPECT_THAT(NoticesOf("3 7\n2\n1 3\n2\n"), HasSubstr("declares 7 edges, but the file has 2"));
}

TEST(MatrixMarket, ReadsEveryLayout) {
  const std::string banner = "%%MatrixMarket matrix ";
  ExpectMeanings({
      {banner + "coordinate real general\n3 3 2\n1 2 .5\n2 1 0\n", "1>2 0.5, 2>1 0, 3"},
      {banner + "coordinate pattern symmetric\n2 2 1\n2 1\n", "1-2 1"},
      {banner + "coordinate pattern symmetric\n2 2 1\n2 1\n", "1>2 1, 2>1 1", {.directed = true}},
      {banner + "coordinate integer general\n1 2 1\n1 1 4\n", "L:1-R:1 4, R:2"},
      {banner + "array real general\n2 2\n0\n3\n0\n0\n", "2>1 3"},
      {banner + "array real general\n1 2\n0\n3\n", "L:1-R:2 3, R:1"},
      {banner + "array real skew-symmetric\n3 3\n0\n-1\n2\n", "1-3 1, 2-3 1", {.weight = "none"}},
      {"%MatrixMarket MATRIX Coordinate pattern symmetric\n% 3 3 1\n2 1\n", "1-2 1, 3"},
      {banner + "coordinate integer general\n% 2 2 1\n2 2 1\n1 2 5\n", "1>2 5"},
      {banner + "coordinate complex general\n2 2 1\n1 2 1 1\n", "!--weight none"},
      {banner + "coordinate real general\n2 2 1\n1 2 -1\n", "!line 3: the capacity \"-1\" is neg"},
      {banner + "coordinate real general\n2 2 2\n1 2 1\n", "!cut short"},
      {banner + "coordinate real general\n2 2 1\n1 2\n", "!missing"},
      {banner + "array real general\n2 2\n0\n3\n0\n", "!cut short"},
  });
}

TEST(Pajek, ReadsEverySection) {
  ExpectMeanings({
      {"*Vertices 3\n1 \"a b\" 0.1 0.2\n2 c\n*Edges\n1 2 2.5 c Red\n", "a b-c 2.5, 3"},
      {"*vertices 2\n1 \"x\"\n2 \"x\"\n*arcs\n1 2\n", "1>2 1"},
      {"*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3 4\n", "1>2 1, 2>3 4, 3>2 4"},
      {"*Vertices 3\n*Arcs\n*Edgeslist\n1 2 3\n", "1-2 1, 1-3 1"},
      {"*Vertices 2\n*Matrix\n0 2\n0.000 0\n", "1>2 2"},
      {"*Vertices 2\n*Arcs\n1 2 1.0 capacity 6\n", "1>2 6"},
      {"*Vertices 2\n*Edges\n1 2\n*Network b\n*Vertices 9\n*Edges\n8 9\n", "1-2 1"},
      {"*Vertices 2\n*Edges\n1 3\n", "!line 3"},
      {"*Vertices 2\n*Edges\n1 2 -1\n", "!line 3"},
      {"*Vertices 3\n1 a\n", "!cut short"},
      {"*Vertices 2\n*Matrix\n0 2\n", "!cut short"},
  });
}

TEST(Gml, ReadsNodesAndEdges) {
  const std::string nodes = "graph[node[id 1 label \"&#xE4;&quot;\"]node[id 2 label\"b\"]";
  ExpectMeanings({
      {nodes + "edge[source 1 target 2 weight +INF]directed 1]", "ä\">b inf"},
      {nodes + "edge[source 1 target 2 value 9 weight 2]]", "b-ä\" 2"},
      {nodes + "edge[source 1 target 3]]", "1-3 1, 2", {.naming = VertexNaming::kId}},
      {nodes + "edge[source 1 target 2]", "!cut short"},
      {nodes + "edge[source 1 target 2 directed 0]]", "b-ä\" 1"},
      {nodes + "edge[source 1]]", "!lacks its source or target"},
      {nodes + "\nedge[source 1 target 2 value -1]]", "!line 2"},
      {"graph [ node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] ]", "1, 2"},
  });
}

TEST(Xml, ReadsGraphmlAndGexf) {
  const std::string ab = R"(<node id="a"/><node id="b"/>)";
  const std::string start = R"(<graphml><graph edgedefault="directed">)" + ab;
  const std::string end = "</graph></graphml>";
  ExpectMeanings({
      {start + R"(<edge source="a" target="b"/>)" + end, "a>b 1"},
      {"\n " + start + R"(<edge source="a" target="c" directed="false"/>)" + end, "a-c 1, b"},
      {start + R"(<edge source="a" target="b"><data key="weight">3</data></edge>)" + end, "a>b 3"},
      {start + R"(<node id="c"><data key="g"><y:NodeLabel>Sea</y:NodeLabel></data></node>)" + end,
       "Sea, a, b"},
      {start + R"(</graph><graph><node id="z"/>)" + end, "a, b"},
      {start + "<hyperedge/>" + end, "!hyperedges"},
      {start + "\n<edge source=\"a\"/>" + end, "!line 2: an edge lacks"},
      {start + R"(<edge source="a" tar)", "!cut short"},
      {start + "</graphml>", "!bad XML"},
      {"<?xml version='1.0' encoding='windows-1251'?><graphml><graph><node id='\xE4\xEE\xEC'/>" +
           end,
       "дом"},
      {"<gexf><graph>" + ab + R"(<edge source="a" target="b" weight="2"/></graph></gexf>)",
       "a-b 2"},
      {"<gexf><graph>" + ab + R"(<edge source="a" target="b" type="directed"/></graph></gexf>)",
       "a>b 1"},
      {R"(<gexf><graph><attributes class="edge"><attribute id="0" title="capacity" type="long"/>
          </attributes><edge source="a" target="b" weight="2"><attvalues><attvalue for="0" value="7"/>
          </attvalues></edge></graph></gexf>)",
       "a-b 7"},
      {"<?xml version='1.0'?><svg/>", "!neither GraphML nor GEXF"},
  });
}

TEST(Xml, ExpandsNoEntities) {
  const std::string body =
      "<graphml><graph><node id='a'><data key='name'>&x;</data></node></graph></graphml>";
  ExpectMeanings({
      {"<!DOCTYPE graphml [<!ENTITY x SYSTEM 'secret.txt'>]>" + body, "!entities are refused"},
      {"<!DOCTYPE graphml [<!ENTITY x 'many'>]>" + body, "!entities are refused"},
      {"<!DOCTYPE graphml SYSTEM 'graphml.dtd'>" + body, "!entities are refused"},
      {"<!DOCTYPE graphml SYSTEM 'graphml.dtd'><graphml><graph><node id='a'/></graph></graphml>",
       "a"},
  });
}

}  // namespace
}  // namespace cutd
