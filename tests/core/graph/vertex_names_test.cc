#include "core/graph/vertex_names.h"

#include "tests/support/expect.h"

namespace cutd {
namespace {

void ExpectNames(const VertexNames& names, const std::vector<std::string>& expected) {
  ASSERT_EQ(names.size(), expected.size());
  for (Vertex v = 0; v < names.size(); ++v) {
    EXPECT_EQ(names.Name(v), expected[v]);
    EXPECT_EQ(names.Find(expected[v]), v);
  }
  for (const char* other : {"", "0", "02", "+2", "2 ", "77", "4294967298", "x"}) {
    EXPECT_EQ(names.Find(other), std::nullopt) << other;
  }
}

TEST(VertexNames, FindsNamesInEveryForm) {
  const std::vector<std::pair<VertexNames::Parts, std::vector<std::string>>> forms = {
      {{.count = 3, .first = 1}, {"1", "2", "3"}},
      {{.count = 3, .numbers = {5, 2, 1}}, {"5", "2", "1"}},
      {{.count = 3, .numbers = {4000000000, 2, 9}}, {"4000000000", "2", "9"}},
      {{.count = 3, .ends = {1, 2, 4}, .text = {'a', '2', '0', '7'}}, {"a", "2", "07"}}};
  for (const auto& [parts, expected] : forms) {
    const absl::StatusOr<VertexNames> names = VertexNames::FromParts(parts);
    ASSERT_OK(names);
    ExpectNames(*names, expected);
    ExpectNames(names->Select(std::vector<Vertex>{2, 0}), {expected[2], expected[0]});
  }
}

TEST(VertexNames, FindsEachOfManyAndNoticesOneThatIsThereTwice) {
  VertexNames::Parts sparse{.count = 5000};
  std::vector<std::string> numbers;
  for (Vertex v = 0; v < sparse.count; ++v) {
    sparse.numbers.push_back(1000 + 997 * v);
    numbers.push_back(std::to_string(sparse.numbers.back()));
  }
  ExpectNames(VertexNames::FromParts(sparse).value(), numbers);
  ExpectNames(VertexNames(numbers), numbers);
  const std::atomic<bool> stop = true;
  EXPECT_TRUE(
      test::Fails(VertexNames::FromParts(sparse, {.stop = &stop}), absl::StatusCode::kCancelled));
  sparse.numbers.back() = 1000;
  EXPECT_TRUE(
      test::Fails(VertexNames::FromParts(sparse), absl::StatusCode::kInvalidArgument, "1000"));
}

TEST(VertexNames, RefusesDamagedParts) {
  for (const VertexNames::Parts& parts :
       std::vector<VertexNames::Parts>{{.count = 2, .numbers = {1}},
                                       {.count = 2, .numbers = {1, 1}},
                                       {.count = 2, .first = UINT32_MAX},
                                       {.count = 2, .ends = {9, 1}, .text = {'a'}},
                                       {.count = 2, .ends = {1, 2}, .text = {'a', 'a'}}}) {
    EXPECT_FALSE(VertexNames::FromParts(parts).ok());
  }
}

}  // namespace
}  // namespace cutd
