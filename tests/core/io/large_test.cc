// Files past the sample, where the parallel fast path and early merging work.
#include <random>

#include "core/graph/make_graph.h"
#include "tests/core/io/reads.h"
#include "tests/support/graphs.h"
#include "tests/support/limited_memory.h"

namespace cutd {
namespace {

struct LargeFile {
  std::string text;
  std::vector<Edge> edges;  // In hundredths, between vertices in order of first appearance.
  std::vector<std::string> names;
};

// Most rows are plain numbers. A few are what only the slow path reads.
LargeFile MakeLargeFile(size_t rows, uint32_t vertices, bool both_ways) {
  std::mt19937_64 random(rows);
  LargeFile file;
  std::vector<Vertex> index(vertices, kNoVertex);
  const auto pick = [&] {
    const uint32_t id = random() % vertices;
    if (index[id] == kNoVertex) {
      index[id] = file.names.size();
      file.names.push_back((id % 1000 == 999 ? "0" : "") + std::to_string(id * 3));
    }
    return index[id];
  };
  const auto write = [&](Vertex tail, Vertex head, int cents) {
    const char* quote = random() % 1000 == 0 ? "\"" : "";
    file.text += fmt::format("{0}{1}{0} {2} {3}.{4:02}\n", quote, file.names[tail],
                             file.names[head], cents / 100, cents % 100);
  };
  while (file.edges.size() < rows) {
    const Edge edge = {pick(), pick(), random() % 1000};
    file.edges.push_back(edge);
    write(edge.tail, edge.head, static_cast<int>(edge.amount));
    if (both_ways) write(edge.head, edge.tail, static_cast<int>(edge.amount));
    if (random() % 5000 == 0) file.text += "# 1 2 3\n\n";
  }
  return file;
}

void ExpectReadAsListed(const LargeFile& file, int threads) {
  const auto loaded = test::Load(file.text, {}, {.threads = threads});
  const auto expected = MakeGraph({VertexNames(file.names), false, -2}, file.edges);
  ASSERT_OK(loaded);
  EXPECT_EQ(loaded->graph.exponent(), -2);
  EXPECT_TRUE(test::EdgesOf(loaded->graph) == test::EdgesOf(*expected));
  for (Vertex v = 0; v < file.names.size(); ++v)
    ASSERT_EQ(loaded->graph.names().Find(file.names[v]), v);
}

TEST(LargeFiles, AreTheSameAtAnyThreadCount) {
  const LargeFile file = MakeLargeFile(150'000, 20'000, /*both_ways=*/true);
  for (const int threads : {1, 2, 8}) ExpectReadAsListed(file, threads);
}

TEST(LargeFiles, NumberSparseIdsInOrder) {
  std::string text;
  for (int i = 0; i < 2000; ++i) text += fmt::format("{} {}\n", i * 70'001, (i + 1) * 70'001);
  const auto loaded = test::Load(text);
  ASSERT_OK(loaded);
  ASSERT_EQ(loaded->graph.vertex_count(), 2001);
  for (Vertex v = 0; v <= 2000; ++v)
    ASSERT_EQ(loaded->graph.names().Name(v), std::to_string(v * 70'001));
}

TEST(LargeFiles, NameTheFirstBadLine) {
  std::string text = MakeLargeFile(100'000, 900, false).text;
  const std::string place = fmt::format("line {}:", std::ranges::count(text, '\n') + 1);
  text += "1 2 -3\n" + text + "1\n";
  for (const int threads : {1, 8}) {
    EXPECT_TRUE(test::Fails(test::Load(text, {}, {.threads = threads}),
                            absl::StatusCode::kInvalidArgument, place));
  }
}

TEST(LargeFiles, KeepRowsInsideQuotesAsText) {
  std::string text;
  for (int i = 0; i < 2000; ++i) text += "1,2,1\n";
  std::string name = "x";
  for (int i = 0; i < 50; ++i) name += "\n7,8,9";
  for (int i = 0; i < 1000; ++i) text += "1,\"" + name + "\n\",1\n";
  EXPECT_EQ(test::Describe(test::Load(text, {}, {.threads = 4})),
            "1-2 2000, 1-" + name + "\n 1000");
}

TEST(LargeFiles, TakeMemoryInStepWithTheGraph) {
  for (const bool both_ways : {false, true}) {
    test::LimitedMemory memory(SIZE_MAX);
    const auto loaded = test::Load(MakeLargeFile(300'000, 60'000, both_ways).text, {},
                                   {.threads = 2, .memory = &memory});
    ASSERT_OK(loaded);
    EXPECT_EQ(memory.held(), loaded->graph.bytes());
    EXPECT_LT(memory.peak(), 3 * loaded->graph.bytes());
  }
}

TEST(LargeFiles, MergeRepeatsWhileReading) {
  const LargeFile file = MakeLargeFile(1'200'000, 100, false);
  ExpectReadAsListed(file, 2);
  test::LimitedMemory memory(size_t{12} << 20);  // Less than the rows take.
  EXPECT_OK(test::Load(file.text, {}, {.memory = &memory}));
}

TEST(LargeFiles, FailCleanlyUnderAnyBudget) {
  const std::string text = MakeLargeFile(20'000, 5'000, false).text;
  for (size_t limit = 0; limit < (size_t{1} << 20); limit += 100'000) {
    test::LimitedMemory memory(limit);
    EXPECT_TRUE(test::Fails(test::Load(text, {}, {.memory = &memory}),
                            absl::StatusCode::kResourceExhausted));
    EXPECT_EQ(memory.held(), 0);
  }
}

TEST(Rounding, HappensOnlyPast128Bits) {
  const auto exact = test::Load("a b 1e18\nb c 1e-18\n");
  EXPECT_EQ(test::Describe(exact), "a-b 1000000000000000000, b-c 0.000000000000000001");
  EXPECT_EQ(exact->rounding_bound, Decimal{});
  EXPECT_EQ(test::Describe(test::Load("a b 1e300\nb c 2e300\n")), "a-b 1e300, b-c 2e300");

  const std::string wide = "a b 1e30\nb c 0.00000016\nc d 1e-300\n";
  const auto rounded = test::Load(wide);
  EXPECT_EQ(test::Describe(rounded), "a-b 1000000000000000000000000000000, b-c 0.0000002, c-d 0");
  EXPECT_EQ(ToString(rounded->rounding_bound), "0.0000001");
  EXPECT_THAT(test::NoticesOf(wide), testing::HasSubstr("off by more than 0.0000001"));

  const auto long_digits =
      test::Load("a b 0.1000000000000000055511151231257827021181583404541015625\n");
  EXPECT_EQ(test::Describe(long_digits), "a-b 0.1000000000000000055511151231257827021");
  EXPECT_EQ(long_digits->rounding_bound, (Decimal{1, -37}));
}

}  // namespace
}  // namespace cutd
