// Edge lists, CSV, KONECT and matrices.
#include "tests/core/io/reads.h"

namespace cutd {
namespace {

using test::ExpectMeanings;
using test::NoticesOf;
using testing::HasSubstr;

TEST(Table, FindsTheSeparator) {
  const std::string path = "a-b 1, b-c 2.5";
  ExpectMeanings({
      {"a b 1\nb c 2.5\n", path},
      {"  a    b 1  \nb\tc\t2.5", path},
      {"a\t\tb\t1\nb\tc\t\t2.5\n", path},
      {"a\tb\t1\nb c 2.5\n", path},
      {"a,b,1,\nb,c,2.5,\n,,,\n", path},
      {"a, b, 1\nb, c, 2.5\n", path},
      {"a;b;1\nb;c;2,5\n", path},
      {"a|b|1\nb|c|2.5\n", path},
      {"a b 1,0\nb c 2,5\n", path},
      {"sep=;\na;b;1\nb;c;2.5\n", path},
      {"a:b:1\nb:c:2.5\n", path, {.separator = ":"}},
      {"a -- b 1\nb -- c 2.5\n", path},
      {"1 -> 2\n2 -> 3\n", "1>2 1, 2>3 1"},
      {"1 2\t3\n2 3\t4\n", "1-2 3, 2-3 4"},
      {"New York\tSan José\t3\n", "New York-San José 3"},
      {"New York,San José\nSan José,Little Rock\n", "Little Rock-San José 1, New York-San José 1"},
      {"Doe, J.\tRoe, A.\nRoe, A.\tPoe, E.\n", "Doe, J.-Roe, A. 1, Poe, E.-Roe, A. 1"},
      {"Ann\tRoom 1\nBob\tRoom 2\n", "!--separator"},
      {"a,b,x;y,1\nb,c,z;w,2.5\n", path},
      {"a b\n", "!--separator takes", {.separator = "ab"}},
  });
}

TEST(Table, KeepsNamesAsWritten) {
  ExpectMeanings({
      {"007 7 2\n7 07 3\n", "007-7 2, 07-7 3"},
      {"1 2\n2 +2\n2 -2\n", "+2-2 1, -2-2 1, 1-2 1"},
      {"4294967296 2147483648\n2147483647 0\n", "0-2147483647 1, 2147483648-4294967296 1"},
      {"\"a b\" 'c d' 2\n\"say \"\"hi\"\"\" O'Neil 3\n", "O'Neil-say \"hi\" 3, a b-c d 2"},
      {"\"a\n1,2,3\nb\",c,4\n", "a\n1,2,3\nb-c 4"},
      {"\"Weird\" Al,b,1\n", "\"Weird\" Al-b 1"},
      {"(0, 0) (0, 1)\n", "(0, 0)-(0, 1) 1"},
      {"(0, 0) (0, 1) {}\n", "(0, 0)-(0, 1) 1"},
      {"#x #y 2\nz #y 3\n", "#x-#y 2, #y-z 3"},
      {"1E+00,2\n2E+00,3\n", "1-2 1, 2-3 1"},
      {"1,2.0\n2,3.0\n", "1-2 1, 2-3 1"},
      {"1.000000000000000000e+00 2.000000000000000000e+00 5.000000000000000000e-01\n", "1-2 0.5"},
      {"1.1 1.10\n1.0 1\n", "1-1.0 1, 1.1-1.10 1"},
      {"a,b\nc,\"d\n", "!never closed"},
  });
}

TEST(Table, TellsAHeaderFromAnEdge) {
  ExpectMeanings({
      {"Source,Target\na,b\n", "a-b 1"},
      {"FROM TO\na b\n", "a-b 1"},
      {"id_1,id_2\n0,1\n", "0-1 1"},
      {"protein1 protein2 combined_score\n9606.A 9606.B 490\n", "9606.A-9606.B 490"},
      {"Gene A\tGene B\nTP53\tMDM2\n", "MDM2-TP53 1"},
      {"hero,comic,pages\nx,y,3\n", "x-y 3"},
      {"user item\n1 2\n", "1-2 1"},
      {"source,target,weight\nsource,a,3\na,target,2\n", "a-source 3, a-target 2"},
      {"# u v time\n1 2 30\n", "1-2 1"},
      {"#source,weight,target\na,3,b\n", "a-b 3"},
      {"# links from pages\n1 2 3\n", "1-2 3"},
      {"source sink 5\n", "sink-source 5"},
      {"u v\nv w\n", "u-v 1, v-w 1"},
      {"a b\nc d\n", "a-b 1, c-d 1"},
      {"n1 n2\nn3 n4\n", "n1-n2 1, n3-n4 1"},
      {"node1,node2\nnode2,node3\n", "node1-node2 1, node2-node3 1"},
      {"s t\ns 1\n1 t\n", "1-s 1, 1-t 1, s-t 1"},
      {"hero,comic\nx,y\n", "x-y 1", {.header = true}},
      {"from,to\nx,y\n", "from-to 1, x-y 1", {.header = false}},
      {"from,to\na,b\nfrom,to\nb,c\n", "a-b 1, b-c 1"},
      {"from,to,weight\n", "!no edges"},
      {"Id,Label\n1,a\n2,b\n3,c\n", "!table of vertices"},
  });
  EXPECT_THAT(NoticesOf("hero,comic\nx,y\n"), HasSubstr("--header"));
}

TEST(Table, SkipsTitlesAndCounts) {
  ExpectMeanings({
      {"Report\n\nfrom,to,weight\na,b,2\n", "a-b 2"},
      {"Exported,2024-01-31\nfrom,to,weight\na,b,2\n", "a-b 2"},
      {"Ends,,Values\nfrom,to,weight\na,b,2\n", "a-b 2"},
      {"Roads of 2020\nfrom to weight\na b 2\n", "a-b 2"},
      {"My small road network\na b 2\nb c 3\n", "a-b 2, b-c 3"},
      {"Roads of May 2020\n1 2 2\n2 3 3\n", "1-2 2, 2-3 3"},
      {",,,\n,from,to,weight\n,a,b,2\n", "a-b 2"},
      {"Proteins\n#node1\tnode2\tn\tscore\na\tb\t1\t2\n", "a-b 2"},
      {"Who calls whom\n# Directed graph\n1\t2\n", "1>2 1"},
      {"Ends,,Values\n#from,to,weight\na,b,2\n", "a-b 2"},
      {"```csv\na,b,2\n```\n", "a-b 2"},
      {"# ---\n#\n# ---\n#\n\n#\na b\n", "a-b 1"},
      {"a b\n# more\nc d\n", "a-b 1, c-d 1"},
      {"3 2\n1 2 5\n2 3 6\n", "1-2 5, 2-3 6"},
      {"3 4\n0 1\n1 2\n2 0\n0 1\n", "0-1 2, 0-2 1, 1-2 1"},
      {"3 2\n2 1\n1 0\n", "0-1 1, 1-2 1, 2-3 1"},
      {"x y 1\na b 2\n", "a-b 2", {.skip_lines = 1}},
  });
}

TEST(Table, FindsTheEndsAndTheWeight) {
  ExpectMeanings({
      {",source,target,weight\n0,10,11,4\n1,11,12,2.5\n", "10-11 4, 11-12 2.5"},
      {",0,1,2\n0,a,b,4\n1,b,c,5\n", "a-b 4, b-c 5"},
      {"Unnamed: 0,x1,x2,n\n7,a,b,4\n", "a-b 4"},
      {"\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 4\n\"2\" \"b\" \"c\" 5\n", "a-b 4, b-c 5"},
      {"weight,to,from,\n4,b,a,0\n5,c,b,1\n", "a-b 4, b-c 5"},
      {"weight,target,source\n4,b,a\n", "a>b 4", {.directed = true}},
      {"id,start_time,end_time,start_station,end_station,trips\n1,8,9,a,b,4\n", "a-b 4"},
      {"user,item,feature1,feature2,weight\na,b,x,y,4\n", "a-b 4"},
      {"head,relation,tail\n1,2,3\n", "1-3 1"},
      {"source,target,cost,weight,Capacity\na,b,1,2,3\n", "a-b 3"},
      {"source,target,year,id,length\na,b,1999,7,3\n", "a-b 3"},
      {"source,target,text_score,combined_score,n\na,b,1,2,3\n", "a-b 2"},
      {"source,target,length,lanes\na,b,1,2\n", "!--weight"},
      {"source,target,length,lanes\na,b,1,2\n", "a-b 2", {.weight = "LANES"}},
      {"source,target,length\na,b,7\n", "a-b 1", {.weight = "none"}},
      {"source,target,length\na,b,7\n", "!\"length\"", {.weight = "width"}},
      {"a b 1 2\n", "!--weight"},
      {"a b 1 2\n", "a-b 2", {.weight = "4"}},
      {"a b 1 2\n", "!holds an end", {.weight = "2"}},
      {"a b friend\nb c friend\n", "a-b 1, b-c 1"},
      {"a pp b\nb pp c\n", "a-b 1, b-c 1"},
      {"a pp b\n", "a-b 1", {.source_column = "1", .target_column = "3"}},
      {"a b\nb c 3\nc d\n", "a-b 1, b-c 3, c-d 1"},
  });
}

TEST(Table, TakesNoTimestampForAWeight) {
  ExpectMeanings({
      {"1 2 1082040961\n3 4 1082155839\n", "1-2 1, 3-4 1"},
      {"1,2,4,1289241911.72836\n3,4,2,1289241941.53378\n", "1-2 4, 3-4 2"},
      {"1 2 1082040961123 7\n2 3 1082040961456 8\n", "1-2 7, 2-3 8"},
      {"a,b,2021-03-09 14:00\n", "a-b 1"},
      {"1 2 1082040961\n", "1-2 1082040961", {.weight = "3"}},
      {"1 2 1000000000\n2 3 2000000000\n", "1-2 1000000000, 2-3 2000000000"},
      {"1 2 1099511627776\n2 3 1099511627775\n", "1-2 1099511627776, 2-3 1099511627775"},
      {"1385982020 4 6\n1385982040 4 7\n1385982060 6 7\n", "4-6 1, 4-7 1, 6-7 1"},
  });
  EXPECT_THAT(NoticesOf("1 2 1082040961\n3 4 1082155839\n"), HasSubstr("timestamp"));
}

TEST(Table, ReadsNumbersInEverySpelling) {
  ExpectMeanings({
      {"1 2 .5\n2 3 1e-3\n3 4 0x1.8p1\n4 5 +2.\n5 6 Infinity\n6 7 -0\n7 8 1E+2\n",
       "1-2 0.5, 2-3 0.001, 3-4 3, 4-5 2, 5-6 inf, 6-7 0, 7-8 100"},
      {"1 2 0.12345678901234567\n2 3 123456789012345678901\n",
       "1-2 0.12345678901234567, 2-3 123456789012345678901"},
      {"a;b;1.234,5\nb;c;2.000\n", "a-b 1234.5, b-c 2000"},
      {"a;b;1\u00A0500\n", "a-b 1500"},
      {"a;b;1,234\n", "a-b 1.234"},
      {"a,b,\"1,234.5\"\nb,c,\"2,000\"\n", "a-b 1234.5, b-c 2000"},
      {"a,b,\"1,234\"\n", "!--decimal-mark"},
      {"a;b;1.234\nb;c;12\n", "!--decimal-mark"},
      {"a,b,\"1,234\"\n", "a-b 1234", {.decimal_mark = "point"}},
      {"from,to,weight\na,b,1,5\n", "!line 2: 4 fields"},
  });
}

TEST(Table, RefusesWhatItWouldMisread) {
  ExpectMeanings({
      {"a b 1\nb c -2\n", "!line 2: the capacity \"-2\" is negative"},
      {"a b 1\nb c nan\n", "!line 2"},
      {"a b 1\nb c x\n", "!line 2"},
      {"a b x\nb c 1\n", "!line 1"},
      {"a b heavy\n", "!line 1"},
      {"a b 3kg\nb c 3kg\n", "!line 1"},
      {"a b 1\nc\nd e 2\n", "!line 2"},
      {"a\na b 1\n", "!line 1"},
      {"from,to,weight\na,b,\n", "!line 2: the capacity is missing"},
      {"from,to,weight\na,b,1\nTotal,,1\n", "!line 3"},
      {"1 2 3\n2 3 4\n3 4 5\n4 5", "!cut short"},
      {"0 1 2 3\n1 2\n2\n", "!line 2"},
      {"New York Boston 3\nBoston Salem 2\n", "!line 2"},
      {"New York Boston\nBoston Salem\nSalem Lynn\n", "!line 1"},
      {"Ends,,Values\n1,2,3\n2,3,4\n", "!line 1"},
      {"a 1\nb {}\n", "!line 2"},
      {"(1, 2)\n(2, 3)\n", "!part of a list"},
      {"this is not a graph\n", "!line 1"},
      {"", "!empty"},
      {"# nothing\n", "!no edges"},
      {"a b\nb c\nc x, y\n", "!line 3"},
      {"digraph G {\n a -> b\n}\n", "!DOT"},
      {"<!DOCTYPE html>\n<p>Not found</p>\n", "!web page"},
      {"a b\n", "!graphml", {.format = "xls"}},
  });
}

TEST(Table, ReadsNetworkxDicts) {
  ExpectMeanings({
      {"a b {'colour': 'x, y: z', 'weight': 3}\nb c {}\n", "a-b 3, b-c 1"},
      {"a,b,{'weight': 3, 'capacity': inf}\n", "a-b inf"},
      {"a b {'weight': 3}\nb c {'capacity': 2}\n", "a-b 1, b-c 2"},
      {"a b {u'length': np.int64(3), 'road': '66'}\n", "a-b 3"},
      {"a b {'length': 3, 'lanes': 2}\n", "!--weight"},
      {"a b {'length': -3, 'lanes': 2}\n", "a-b 2", {.weight = "lanes"}},
      {"a b {'weight': 1}\nb c {'weight': 'heavy'}\n", "!line 2"},
      {"a b {'weight': 1}\nb c {'weight': 2\n", "!line 2"},
  });
}

TEST(Table, FollowsTheFileOnDirectionAndRepeats) {
  const std::string both_ways = "a b 2\nb a 2\nb c 1\nc b 1\n";
  ExpectMeanings({
      {both_ways, "a-b 2, b-c 1"},
      {"# Directed graph\n" + both_ways, "a-b 2, b-c 1"},
      {both_ways, "a-b 2, b-c 1", {.directed = false}},
      {both_ways, "a-b 4, b-c 2", {.duplicates = Duplicates::kSum}},
      {both_ways, "a>b 2, b>a 2, b>c 1, c>b 1", {.directed = true}},
      {"a b 2\nb a 3\na a 9\nc c 1\n", "a-b 5, c"},
      {"a b 2\nb a 3\na b 1\n", "a-b 3", {.duplicates = Duplicates::kMax}},
      {"# Directed graph: x\na b\n", "a>b 1"},
      {"# films directed by\na b\n", "a-b 1"},
      {"# directed: false\na b\n", "a-b 1"},
      {"Source,Target,Type\na,b,Directed\nb,c,undirected\n", "a>b 1, b>c 1, c>b 1"},
      {"Source,Target,Type\na,b,Directed\nb,c,Undirected\n", "a-b 1, b-c 1", {.directed = false}},
      {"Source,Target,Type\na,b,Directed\nb,c,Sideways\n", "!line 3"},
  });
}

TEST(Table, ReadsKonectAndSnapHeaders) {
  ExpectMeanings({
      {"% asym posweighted\n% 2 4 4\n1 2 5 20\n2 3 1 30\n", "1>2 5, 2>3 1, 4"},
      {"% sym unweighted\n1 2\n1 2 1 1262304000\n", "1-2 2"},
      {"% bip unweighted\n% 2 1 3\n1 1\n1 2\n", "L:1-R:1 1, L:1-R:2 1, R:3"},
      {"% bip unweighted\n1 1\n", "L:1-R:1 1"},
      {"a a\n", "L:a-R:a 1", {.bipartite = true}},
      {"# Nodes: 3 Edges: 9\n1 2\n2 3", "!cut short"},
  });
  const std::string notices = NoticesOf("# Nodes: 7 Edges: 9\n1 2\n2 3\n");
  EXPECT_THAT(notices, HasSubstr("declares 9 edges, but the file has 2"));
  EXPECT_THAT(notices, HasSubstr("declares 7 vertices, but the file has 3"));
}

TEST(Table, ReadsMatrices) {
  ExpectMeanings({
      {",a,b,c\na,0,2,0\nb,2,0,0\nc,0,0,0\n", "a-b 2, c"},
      {"Flows\nname;a;b\na;0;1,5\nb;0;0\n", "a>b 1.5"},
      {"a b c\na 0 1 0\nb 0 0 2\nc 0 0 0\n", "a>b 1, b>c 2"},
      {",0,1,2\n0,0,1,0\n1,1,0,2\n2,0,2,0\n", "0-1 1, 1-2 2"},
      {",a,b,c\na,-,,\nb,4,-,\nc,5,,-\n", "a-b 4, a-c 5"},
      {",a,b\nb,3,0\na,0,TRUE\n", "a>b 1, b>a 3"},
      {"a,b,c,d\n0,1,0,0\n1,0,0,0\n0,0,0,2\n0,0,2,0\n", "a-b 1, c-d 2"},
      {",New.York,X7\nNew York,0,2\n7,2,0\n", "7-New York 2"},
      {",bee,fly\nrose,2,0\nlily,0,3\n", "bee-rose 2, fly-lily 3"},
      {"0 1 0 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n", "0>1 1, 1>2 1, 2>3 1"},
      {"0 1\n1 0\n", "0-1 1", {.format = "matrix"}},
      {"0 1 2\n1 2 5\n2 3 4\n", "0-1 2, 1-2 5, 2-3 4"},
      {",a,b,c\na,0,1,0\nb,1,0,0\n", "!cut short"},
      {",a,b\na,0,-1\nb,1,0\n", "!negative"},
  });
}

}  // namespace
}  // namespace cutd
