#include "core/io/read_list.h"
#include "tests/core/io/packing.h"
#include "tests/support/expect.h"
#include "tests/support/limited_memory.h"

namespace cutd {
namespace {

// "a b, c d" by row, or "7: a b; 2: c" by group. Else the error.
std::string Listed(std::string_view file, ListKind kind, bool ignore_unknown = false) {
  const VertexNames names(
      std::vector<std::string>{"a", "b", "c d", "a0", "@x", "'@x", "#t", "12", "l\nm"});
  StringSource source(file);
  const absl::StatusOr<ListedVertices> list = ReadList(source, names, {kind, ignore_unknown});
  if (!list.ok()) return std::string(MessageOf(list.status()));
  std::string text;
  for (size_t row = 0; row < list->lines.size(); ++row) {
    text += (row == 0 ? "" : ", ") + names.Name(list->vertices[row]);
    if (kind == ListKind::kPairs) text += " " + names.Name(list->partners[row]);
    if (kind == ListKind::kValues) text += " " + list->values.Name(list->value_numbers[row]);
  }
  for (uint32_t group = 0, next = 0; group < list->sizes.size(); ++group) {
    text += (group == 0 ? "" : "; ") + list->values.Name(group) + ":";
    for (uint32_t i = 0; i < list->sizes[group]; ++i)
      text += " " + names.Name(list->vertices[next++]);
  }
  return text;
}

using enum ListKind;
using testing::HasSubstr;

TEST(List, LetsTheGraphSettleTheLayout) {
  EXPECT_EQ(Listed("c d\na\n", kVertices), "c d, a");
  EXPECT_EQ(Listed("a, b, 12.0\n", kVertices), "a, b, 12");
  EXPECT_EQ(Listed("# depots\n#t\n\"l\nm\"\n", kVertices), "#t, l\nm");
  EXPECT_EQ(Listed("a b 3\nb a 4\n", kPairs), "a b, b a");
  EXPECT_EQ(Listed("a;1,5\nc d;2\n", kValues), "a 1,5, c d 2");
  EXPECT_EQ(Listed(test::Compress("a\r\nb\r\n", "gzip"), kVertices), "a, b");
}

TEST(List, ReadsHeadersAsTablesDo) {
  for (const char* header :
       {"source,target", "from_id,to_id", "s,t", "u,v", "head,tail", "tail,head", "node1,node2"}) {
    EXPECT_EQ(Listed(fmt::format("Trips\n{}\na,b\n", header), kPairs), "a b") << header;
  }
  for (const char* header : {"target,source", "cited,citing", "t,s"}) {
    EXPECT_EQ(Listed(fmt::format("{}\na,b\n", header), kPairs), "b a") << header;
  }
  EXPECT_EQ(Listed("Community,Name\n7,a\n", kClusters), "7: a");
  EXPECT_EQ(Listed("a0 7\na 7\n", kClusters), "7: a0 a");
  EXPECT_EQ(Listed("a0 x\na x\n", kClusters), "x: a0 a");
}

TEST(List, GroupsByIdInOrderOfAppearance) {
  const std::string file = "a,7\nb,'=x\n'@x,7\n''@x,7\na,7\n";
  EXPECT_EQ(Listed(file, kClusters), "7: a @x '@x; =x: b");
  EXPECT_EQ(Listed(file + "b,7\n", kSets), "7: a @x '@x b; =x: b");
  EXPECT_THAT(Listed(file + "b,7\n", kClusters),
              HasSubstr("line 6: \"b\" is in cluster \"=x\" already, by line 2"));
}

TEST(List, NamesTheLineOfAFault) {
  EXPECT_THAT(Listed("a,1\nz,2\n", kClusters),
              HasSubstr("line 2: the graph has no vertex \"z\"; --ignore-unknown"));
  EXPECT_EQ(Listed("a,1\nz,2\n", kClusters, true), "1: a");
  EXPECT_THAT(Listed("a b\nb\n", kPairs), HasSubstr("line 2: expected two vertices"));
  EXPECT_THAT(Listed("a\n\"b\n", kVertices), HasSubstr("line 2: a quote is never closed"));
}

TEST(List, KeepsToTheMemoryBudget) {
  std::string file;
  for (int row = 0; row < 200'000; ++row) file += "0\n";
  StringSource source(file);
  test::LimitedMemory memory(2'000'000);
  EXPECT_TRUE(test::Fails(ReadList(source, VertexNames(1), {}, {.memory = &memory}),
                          absl::StatusCode::kResourceExhausted));
  EXPECT_EQ(memory.held(), 0);
}

}  // namespace
}  // namespace cutd
