// JSON, neighbour lists, TNTP, UCINET DL, workbooks, and the kinds that are refused by name.
#include <fstream>

#include "tests/core/io/packing.h"
#include "tests/core/io/reads.h"

namespace cutd {
namespace {

using test::ExpectMeanings;
using test::NoticesOf;
using testing::HasSubstr;

std::string BesideSamples(const std::string& name) {
  std::ifstream in(CUTD_SAMPLES "/../" + name);
  return {std::istreambuf_iterator<char>(in), {}};
}

TEST(NodeLink, ReadsEachDialect) {
  ExpectMeanings({
      {R"({"directed": true, "edges": [{"source": 1, "target": 2, "capacity": 0.1}], "nodes": [{"id": 3}]})",
       "!neither"},
      {R"({"directed": true, "edges": [{"source": 1, "target": 2, "capacity": 0.1}], "nodes": [{"id": 1}, {"id": 2}, {"id": 3}]})",
       "1>2 0.1, 3"},
      {R"({"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "value": 4}]})",
       "a-b 4"},
      {R"({"nodes": [{"id": [0, 1]}, {"id": [1, 1]}], "links": [{"source": [0, 1], "target": [1, 1]}]})",
       "(0, 1)-(1, 1) 1"},
      {R"({"elements": [{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "e", "source": "a", "target": "b"}}]})",
       "a-b 1"},
      {R"([{"from": "a", "to": "b", "weight": Infinity}])", "a-b inf"},
      {R"([{"from": "a", "to": "b", "weight": 0.12345678901234567890123}])",
       "a-b 0.12345678901234567890123"},
      {R"([{"p": "a", "q": "b"}])", "!--source-column"},
      {R"([{"p": "a", "q": "b"}])", "a-b 1", {.source_column = "p", .target_column = "q"}},
      {R"({"a": ["b"]})", "!node-link form"},
      {"{\"links\": [\n{\"source\": 1, \"target\": 2}", "!cut short"},
      {"{\"links\": [\n{\"source\": 1, \"target\": 2, \"weight\": -1}]}", "!line 2"},
      {"{\"x\": " + std::string(300, '['), "!nests deeper"},
  });
}

TEST(NeighbourLists, AreToldFromTables) {
  ExpectMeanings({
      {"a pp b c\nb pd c\nd\n", "a-b 1, a-c 1, b-c 1, d"},
      {"a x\tbinds\tb\nb\tbinds\tc\n", "a x-b 1, b-c 1"},
      {"a;pp;b;c\nb;pd;c\n", "a-b 1, a-c 1, b-c 1"},
      {"a pp b\nb pp\n", "!no target", {.format = "sif"}},
      {"a b c d\nb c\nc d\n", "a-b 1, a-c 1, a-d 1, b-c 1, c-d 1"},
      {"a,b,c,d\nb,c\nc,d\n", "a-b 1, a-c 1, a-d 1, b-c 1, c-d 1"},
      {"1: 2 3\n2: 1 3\n3: 1 2\n", "1-2 1, 1-3 1, 2-3 1"},
      {"1 2 3\n2 3\n", "1-2 3, 2-3 1"},
      {"1 2 3\n2 3\n", "1-2 1, 1-3 1, 2-3 1", {.format = "adjlist"}},
      {"# a\nb 1\nc 2\n# b\nc 3\n# d\n", "a-b 1, a-c 2, b-c 3, d"},
      {"# a\nb;1,5\n# b\nc;3\n", "a-b 1.5, b-c 3"},
      {"# roads\n1 2\n2 3\n", "1-2 1, 2-3 1"},
  });
}

TEST(Tntp, ReadsLinksOneWay) {
  const std::string top =
      "<NUMBER OF NODES> 3\n<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n";
  const std::string links = "~ init_node term_node capacity length ;\n1 2 9.5 6 ;\n2 1 9.5 4 ;\n";
  ExpectMeanings({
      {top + links, "1>2 9.5, 2>1 9.5, 3"},
      {top + links, "1>2 6, 2>1 4, 3", {.weight = "length"}},
      {top + "1,2,9.5,6,;\n2,1,8,4,;\n", "1>2 9.5, 2>1 8, 3"},
      {top + "1;2;9,5;6\n2;1;8;4\n", "1>2 9.5, 2>1 8, 3"},
      {top + "1 2 9.5 6 ;\n", "!cut short"},
      {top + "Origin 1\n", "!_net file"},
  });
  EXPECT_THAT(NoticesOf(top + links), HasSubstr("zones 1 to 1"));
}

TEST(Ucinet, ReadsEachLayout) {
  ExpectMeanings({
      {"dl n=2\ndata:\n0 2\n0 0\n", "1>2 2"},
      {"DL N=3 FORMAT=UPPERHALF DIAGONAL ABSENT\nDATA:\n1 0\n2\n", "1-2 1, 2-3 2"},
      {"dl n=3 format=edgelist1\nlabels embedded\ndata:\na b 2\n\"b c\" a\n", "a>b 2, b c>a 1"},
      {"dl n=3, format=nodelist1\nlabels: a,b,c\ndata:\n1 2 3\n", "a>b 1, a>c 1"},
      {"dl nr=1 nc=2\nrow labels: a\ncol labels: x y\ndata:\n0 3\n", "a-y 3, x"},
      {"dl n=2 nm=2\nmatrix labels: p q\ndata:\n0 1\n1 0\n0 5\n5 0\n", "1-2 5", {.weight = "q"}},
      {"dl n=2\ndata:\n0 2\n", "!cut short"},
      {"dl n=2\ndata:\n0 2\n0 0\n1\n", "!line 5"},
      {"dl n=2000000000\ndata:\n", "!limit"},
  });
}

TEST(Workbook, ReadsTheSheetOfEdges) {
  const std::string file = BesideSamples("workbook.xlsx");
  ExpectMeanings({
      {file, "7-Pump, old 2.5, Mühle-Weir 1, Pump, old-Weir 0.1"},
      {file, "a-b 4", {.member = "plan"}},
      {file, "!\"Notes\", \"Edges\", \"Plan\"", {.member = "other"}},
      {file, "!sheet \"Edges\": line 4", {.weight = "laid"}},
      {file.substr(0, file.size() / 2), "!damaged"},
  });
}

TEST(Packing, ReadsStreamedZipsOfEveryMethod) {
  for (const char* name : {"streamed-bzip2.zip", "streamed-lzma.zip"}) {
    ExpectMeanings({{BesideSamples(name), "a-b 2"}});
    EXPECT_THAT(NoticesOf(BesideSamples(name)), HasSubstr("réseau/edges.txt"));
  }
}

TEST(Foreign, IsRefusedByName) {
  ExpectMeanings({
      {"NAME: x\nTYPE: TSP\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n", "!TSPLIB"},
      {"?SNDlib native format; type: network\nNODES (\n", "!SNDlib"},
      {"<?xml version=\"1.0\"?>\n<network xmlns=\"http://sndlib.zib.de/network\">", "!SNDlib"},
      {"function mpc = x\nmpc.bus = [\n1 2 3;\n];\n", "!MATPOWER"},
      {"33D32945 STP File, STP Format Version 1.0\nSECTION Graph\n", "!SteinLib"},
      {"MATLAB 5.0 MAT-file, Platform", "!MATLAB"},
      {"PAR1\x15\x04", "!pyarrow"},
  });
}

TEST(Formats, FollowTheirOwnRules) {
  const std::string gexf =
      R"(<gexf><graph><attributes class="edge"><attribute id="w" title="weight" type="float"/></attributes><edges>)";
  const std::string over_time =
      gexf + R"(<edge source="a" target="b"><attvalues><attvalue for="w" value="1.5" start="1"/>)"
             R"(<attvalue for="w" value="2" start="2"/></attvalues></edge></edges></graph></gexf>)";
  ExpectMeanings({
      {R"(<graphml><graph><node id="n"><data key="g"><NodeLabel>Oslo<LabelModel><Smart/></LabelModel></NodeLabel></data></node></graph></graphml>)",
       "Oslo"},
      {R"(<graphml><graph edgedefault="undirected"><edge source="a" target="b"><data key="weight">3</data><graph>)"
       R"(<edge source="c" target="d"><data key="weight">2</data></edge></graph></edge></graph></graphml>)",
       "a-b 3, c-d 2"},
      {R"(<graph directed="1"><node id="1" label="a"/><node id="2" label="b"/><edge source="1" target="2"/></graph>)",
       "a>b 1"},
      {gexf + R"(<edge source="a" target="b" type="road"/></edges></graph></gexf>)", "a-b 1"},
      {over_time, "a-b 3.5"},
      {over_time, "a-b 2", {.duplicates = Duplicates::kMax}},
      {"% sym dynamic\n1 2 +1 5\n2 3 +1 6\n2 1 -1 7\n2 3 -1 1\n", "2-3 1, 1"},
      {"graph [ node [ id 1 label \"K&ouml;ln &x;\" ] ]", "Köln &x;"},
      {"*Vertices 1\n1 \"Ko&#269;evje\"\n*Edges\n", "Kočevje"},
      {"%%MatrixMarket matrix array complex general\n2 2\n0 0\n0 -1\n0 0\n0 0\n",
       "2>1 1",
       {.weight = "none"}},
  });
}

}  // namespace
}  // namespace cutd
