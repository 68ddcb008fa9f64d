#include <numeric>
#include <random>

#include "core/base/array.h"
#include "core/base/context.h"
#include "core/base/growing_list.h"
#include "core/base/parallel.h"
#include "core/base/polled_sort.h"
#include "tests/support/expect.h"
#include "tests/support/limited_memory.h"

namespace cutd {
namespace {

TEST(Quoted, KeepsAMessageToOneShortLine) {
  EXPECT_EQ(Quoted("Mühle"), "\"Mühle\"");
  EXPECT_EQ(Quoted("a\n\x1b[0m\""), R"("a\n\x1b[0m\"")");
  EXPECT_EQ(Quoted(std::string(79, 'a') + "üü"), '"' + std::string(79, 'a') + "\"...");
}

TEST(Reservation, HoldsItsBytesUntilItEnds) {
  test::LimitedMemory memory(100);
  const Context context{.memory = &memory};
  {
    Reservation first = context.Reserve(60, "first").value();
    EXPECT_TRUE(
        test::Fails(context.Reserve(41, "second"), absl::StatusCode::kResourceExhausted, "second"));
    first.ShrinkTo(10);
    const Reservation moved = std::move(first);
    EXPECT_EQ(memory.held(), 10);
  }
  EXPECT_EQ(memory.held(), 0);
}

TEST(Array, KeepsItsValuesAsItGrowsOntoHugePages) {
  Array<uint32_t> values;
  for (uint32_t i = 0; i < 3'000'000; ++i) values.push_back(i);
  values.shrink_to_fit();
  EXPECT_EQ(std::accumulate(values.begin(), values.end(), uint64_t{0}), 4'499'998'500'000);
}

TEST(Array, NeverSharesMemoryWhileBlocksAreReusedAndReturned) {
  KeepFreedMemory(4 << 20);
  std::mt19937 random(1);
  std::vector<Array<uint8_t>> arrays(12);
  for (int step = 0; step < 300; ++step) {
    const uint8_t slot = random() % arrays.size();
    ASSERT_EQ(std::ranges::count(arrays[slot], slot), arrays[slot].size());
    arrays[slot] = Array<uint8_t>(random() % (8 << 20) >> step % 8, slot);
  }
}

TEST(GrowingList, ReservesItsRoomAndStopsWhileItMoves) {
  test::LimitedMemory memory(1 << 30);
  Reservation reservation(&memory);
  Array<int> list, expected(300'000);
  std::iota(expected.begin(), expected.end(), 0);
  ASSERT_OK(AppendAll(list, expected, reservation, {}));
  ASSERT_OK(Append(list, expected.emplace_back(-1), reservation, {}));
  EXPECT_EQ(memory.held(), BytesOf(list));
  const std::atomic<bool> stop = true;
  EXPECT_TRUE(test::Fails(MakeRoom(list, list.capacity(), reservation, {.stop = &stop}),
                          absl::StatusCode::kCancelled));
  EXPECT_EQ(list, expected);
}

TEST(PolledSort, SortsUnlessItIsStoppedOnTheWay) {
  std::vector<int> values(10'000);
  std::ranges::generate(values, std::minstd_rand(1));
  std::atomic<bool> stop = false;
  std::vector<int> sorted = values;
  EXPECT_OK(PolledSort({.stop = &stop}, sorted, std::greater()));
  EXPECT_TRUE(std::ranges::is_sorted(sorted, std::greater()));

  int comparisons = 0;
  const auto stopping_less = [&](int a, int b) { return stop = ++comparisons >= 100, a < b; };
  EXPECT_TRUE(test::Fails(PolledSort({.stop = &stop}, values, stopping_less),
                          absl::StatusCode::kCancelled));
  EXPECT_EQ(comparisons, 100);
}

TEST(ForRanges, VisitsEachIndexOnce) {
  std::vector<int> visits(1001);
  ForRanges(8, visits.size(), 10, [&](size_t begin, size_t end, int /*thread*/) {
    for (size_t i = begin; i < end; ++i) ++visits[i];
  });
  EXPECT_THAT(visits, testing::Each(1));
}

TEST(OnThreads, LetsAnExceptionOut) {
  EXPECT_THROW(OnThreads(4, [](int /*thread*/) { throw std::bad_alloc(); }), std::bad_alloc);
}

}  // namespace
}  // namespace cutd
