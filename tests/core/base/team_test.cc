#include "core/base/parallel/team.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <future>
#include <new>
#include <thread>
#include <vector>

#include "core/base/parallel/threads.h"
#include "tests/support/eventually.h"

namespace cutd::test {
namespace {

TEST(Team, WakesTheThreadThatStartedTheWorkForLaterTasks) {
  const Context context{.threads = 2};
  Team team(context);
  std::atomic<bool> taken = false;
  std::atomic<bool> helped = false;
  team.Await([&] {
    team.Spawn([&] {
      taken = true;
      std::this_thread::sleep_for(std::chrono::milliseconds(50));  // The first runs out of work.
      team.Spawn([&] { helped = true; });
      EXPECT_TRUE(Eventually([&] { return helped.load(); }));
    });
    EXPECT_TRUE(Eventually([&] { return taken.load(); }));
  });
}

// The rounds offer their work a little later each, so that some meet the other thread just as it
// goes to sleep.
TEST(Team, WakesAThreadThatIsJustFallingAsleep) {
  using Clock = std::chrono::steady_clock;
  const Context context{.threads = 2};
  Team team(context);
  for (int round = 0; round < 3000 && !HasFailure(); ++round) {
    std::promise<void> taken;
    const std::future<void> news = taken.get_future();
    team.Await([&] {
      const auto moment = Clock::now() + std::chrono::nanoseconds(20 * round);
      while (Clock::now() < moment) {
      }
      team.Spawn([&] { taken.set_value(); });
      EXPECT_EQ(news.wait_for(std::chrono::seconds(60)), std::future_status::ready) << round;
    });
  }
}

TEST(Team, SharesWorkWithAsManyThreadsAsAskedAndWaitsForThem) {
  const Context context{.threads = 4};
  Team team(context);
  std::atomic<int> started = 0;
  std::atomic<int> finished = 0;
  team.Await([&] {
    const int sharer = team.thread();
    team.Share(3, [&] {
      ++started;
      EXPECT_TRUE(Eventually([&] { return started >= 3; }));
      if (team.thread() != sharer) std::this_thread::sleep_for(std::chrono::milliseconds(20));
      ++finished;
    });
    EXPECT_EQ(finished, 3);
  });
  EXPECT_EQ(started, 3);
}

TEST(Team, WithdrawsSharedWorkThatNoThreadWasFreeFor) {
  const Context context{.threads = 2};
  Team team(context);
  std::atomic<bool> shared = false;
  std::atomic<int> calls = 0;
  const auto count = [&] { ++calls; };
  team.Await([&] {
    team.Spawn([&] { EXPECT_TRUE(Eventually([&] { return shared.load(); })); });
    team.Share(2, count);
    shared = true;
  });
  EXPECT_EQ(calls, 1);
}

TEST(Team, CoversNestedRangesOnce) {
  constexpr size_t kSide = 60;
  const Context context{.threads = 4};
  Team team(context);
  std::vector<int> visits(kSide * kSide);
  team.Await([&] {
    team.ForRanges(kSide, 1, [&](size_t row, size_t /*end*/) {
      team.ForRanges(kSide, 7, [&](size_t begin, size_t end) {
        for (size_t column = begin; column < end; ++column) ++visits[row * kSide + column];
      });
    });
  });
  EXPECT_THAT(visits, testing::Each(1));
}

TEST(Team, PassesOnAHelpersFailure) {
  const Context context{.threads = 2};
  Team team(context);
  std::atomic<bool> joined = false;
  const auto work = [&] {
    const int sharer = team.thread();
    team.Share(2, [&] {
      if (team.thread() != sharer) {
        joined = true;
        throw std::bad_alloc();
      }
      EXPECT_TRUE(Eventually([&] { return joined.load(); }));
    });
    ADD_FAILURE() << "the work went on";
  };
  EXPECT_THROW(team.Run([&] { team.Await(work); }).IgnoreError(), std::bad_alloc);
}

TEST(Team, NumbersItsThreadsAfreshInsideOtherParallelWork) {
  OnThreads(2, [](int /*thread*/) {
    const Context context{.threads = 1};
    Team team(context);
    int number = -1;
    team.Await([&] { number = team.thread(); });
    EXPECT_EQ(number, 0);
  });
}

}  // namespace
}  // namespace cutd::test
