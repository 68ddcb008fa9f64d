#include <numeric>
#include <random>

#include "core/base/array.h"
#include "core/base/context.h"
#include "core/base/growing_list.h"
#include "core/base/parallel/threads.h"
#include "core/base/stoppable.h"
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

TEST(Array, AgreesWithAVector) {
  std::mt19937 random(1);
  Array<int> array;
  std::vector<int> vector;
  for (int step = 0; step < 400; ++step) {
    const size_t count = random() % 100'000 >> step % 16;
    const std::vector<int> more(count, step);
    const auto odd = [](int value) { return value % 2 == 1; };
    switch (random() % 7) {
      case 0:
        array.resize(count, step), vector.resize(count, step);
        break;
      case 1:
        array.assign(more.begin(), more.end()), vector = more;
        break;
      case 2:
        array.append(more), vector.insert(vector.end(), more.begin(), more.end());
        break;
      case 3:
        array.push_back(step), vector.push_back(step);
        break;
      case 4:
        EraseIf(array, odd), std::erase_if(vector, odd);
        break;
      case 5:
        array.shrink_to_fit();
        break;
      default:
        array = Array<int>(array);
    }
    ASSERT_TRUE(std::ranges::equal(array, vector)) << step;
  }
}

TEST(Array, StopsALongFillOrMoveOnlyInsideStoppable) {
  const std::atomic<bool> stop = true;
  const auto is_stopped = [&](auto change) {
    return absl::IsCancelled(
        Stoppable({.stop = &stop}, [&] { return change(), absl::OkStatus(); }));
  };
  const Array<int> expected = CountingUp<int>(300'000);
  Array<int> values = expected;
  EXPECT_TRUE(is_stopped([&] { values.push_back(-1); }));
  EXPECT_TRUE(is_stopped([&] { values.reserve(400'000); }));
  EXPECT_EQ(values, expected);
  EXPECT_TRUE(is_stopped([&] { values.assign(300'000, 7); }));
  EXPECT_FALSE(is_stopped([&] { values.assign(100, 7); }));
  values.assign(300'000, 7);
  EXPECT_EQ(values.size(), 300'000);
}

TEST(Stoppable, ReachesTheThreadsThatItsWorkStarts) {
  const std::atomic<bool> stop = true;
  std::atomic<int> unaware = 0;
  const absl::Status status = Stoppable({.stop = &stop}, [&] {
    OnThreads(4, [&](int /*thread*/) { PollStop(), ++unaware; });
    return absl::OkStatus();
  });
  EXPECT_TRUE(absl::IsCancelled(status));
  EXPECT_EQ(unaware, 0);
  EXPECT_NO_THROW(OnThreads(4, [](int /*thread*/) { PollStop(); }));
}

TEST(GrowingList, ReservesItsRoom) {
  test::LimitedMemory memory(4 << 20);
  Reservation reservation(&memory);
  Array<int> list, expected = CountingUp<int>(300'000);
  ASSERT_OK(AppendAll(list, expected, reservation));
  ASSERT_OK(Append(list, -1, reservation));
  expected.push_back(-1);
  EXPECT_EQ(memory.held(), BytesOf(list));
  EXPECT_TRUE(test::Fails(MakeRoom(list, list.capacity(), reservation),
                          absl::StatusCode::kResourceExhausted));
  EXPECT_EQ(list, expected);
}

TEST(Polling, StopsASortAtItsNextComparison) {
  std::vector<int> values(10'000);
  std::ranges::generate(values, std::minstd_rand(1));
  std::atomic<bool> stop = false;
  const auto sort = [&](auto less) {
    return Stoppable({.stop = &stop},
                     [&] { return std::ranges::sort(values, Polling(less)), absl::OkStatus(); });
  };
  EXPECT_OK(sort(std::greater()));
  EXPECT_TRUE(std::ranges::is_sorted(values, std::greater()));

  int comparisons = 0;
  const auto stopping_less = [&](int a, int b) { return stop = ++comparisons >= 100, a < b; };
  EXPECT_TRUE(test::Fails(sort(stopping_less), absl::StatusCode::kCancelled));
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
