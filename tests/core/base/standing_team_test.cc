#include "core/base/parallel/standing_team.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <set>
#include <stdexcept>
#include <thread>
#include <vector>

#include "core/base/parallel/crew.h"
#include "core/base/parallel/for_each_task.h"
#include "core/base/parallel/team.h"
#include "core/base/parallel/threads.h"
#include "tests/support/eventually.h"
#include "tests/support/expect.h"

namespace cutd::test {
namespace {

// A user of threads calls visit(i) for each i below kVisits, and asks for kAsked threads.
constexpr size_t kVisits = 6;
constexpr int kAsked = 4;
using Visit = absl::FunctionRef<void(size_t)>;

void VisitByRanges(Visit visit) {
  ForRanges(kAsked, kVisits, 1, [&](size_t i, size_t /*end*/, int thread) {
    EXPECT_LT(thread, kAsked);
    visit(i);
    EXPECT_EQ(ThreadNumber(), thread);
  });
}

void VisitByTasks(Visit visit) {
  Counters counters;
  const auto task = [&](size_t i, Counters& own) {
    visit(i);
    ++own.flows;
    return absl::OkStatus();
  };
  EXPECT_OK(ForEachTask(kVisits, task, counters, {.threads = kAsked}));
  EXPECT_EQ(counters.flows, kVisits);
}

void VisitByCrew(Visit visit) {
  Crew::Assemble(kVisits / 2, [&](Crew& crew) {
    for (const size_t step : {0, 1}) {
      EXPECT_EQ(crew.Run([&](int part) { return visit(2 * part + step), 1; }), kVisits / 2);
    }
  });
}

void VisitByTeam(Visit visit) {
  const Context context{.threads = kAsked};
  Team team(context);
  EXPECT_OK(team.Run([&] {
    team.Await([&] {
      team.Spawn([&] { visit(kVisits - 1); });
      team.ForRanges(kVisits - 1, 1, [&](size_t i, size_t /*end*/) { visit(i); });
    });
  }));
}

constexpr void (*kUsers[])(Visit) = {VisitByRanges, VisitByTasks, VisitByCrew, VisitByTeam};

// The parameter is the number of helpers.
class LentThreads : public testing::TestWithParam<int> {
 protected:
  StandingTeam team_{GetParam()};
};

INSTANTIATE_TEST_SUITE_P(Helpers, LentThreads, testing::Values(0, 1, 5));

TEST_P(LentThreads, ServeConcurrentAndNestedUsersAndNoOthersAreStarted) {
  Mutex mutex;
  std::set<pid_t> seen;
  const auto nest_all = [&] {
    for (const auto outer : kUsers) {
      for (const auto inner : kUsers) {
        std::vector<int> visits(kVisits * kVisits);
        outer([&](size_t row) {
          inner([&](size_t column) {
            ++visits[row * kVisits + column];
            std::this_thread::yield();
            const Lock lock(mutex);
            seen.insert(gettid());
          });
        });
        EXPECT_THAT(visits, testing::Each(1));
      }
    }
  };
  constexpr int kCallers = 3;
  {
    std::vector<std::jthread> callers(kCallers);
    for (std::jthread& caller : callers) caller = std::jthread(nest_all);
  }
  EXPECT_LE(seen.size(), kCallers + GetParam());
}

TEST_P(LentThreads, PassOnAnExceptionAndAreAllFreeAfterwards) {
  for (const auto user : kUsers) {
    for (size_t failing = 0; failing < kVisits; ++failing) {
      const auto visit = [&](size_t i) {
        if (i == failing) throw std::range_error("visit");
      };
      EXPECT_THROW(user([&](size_t /*row*/) { user(visit); }), std::range_error);
    }
  }
  ASSERT_EQ(team_.helpers(), GetParam());
  std::atomic<int> arrived = 0;
  OnThreads(GetParam() + 1, [&](int /*thread*/) {
    ++arrived;
    EXPECT_TRUE(Eventually([&] { return arrived == GetParam() + 1; }));
  });
}

TEST(StandingTeam, GivesNoMoreThreadsThanAskedForAndNumbersEachCallOnce) {
  const StandingTeam team(5);
  const std::thread::id caller = std::this_thread::get_id();
  std::vector<int> calls(3);
  std::atomic<int> arrived = 0;
  OnThreads(3, [&](int thread) {
    EXPECT_EQ(thread == 0, std::this_thread::get_id() == caller);
    ++calls.at(thread);
    ++arrived;
    EXPECT_TRUE(Eventually([&] { return arrived >= 3; }));
  });
  EXPECT_THAT(calls, testing::Each(1));
}

TEST(StandingTeam, LendsAThreadThatBecomesIdleAndWaitsForNoneThatIsBusy) {
  const StandingTeam team(1);
  std::atomic<int> holders = 0;
  std::atomic<bool> let_go = false;
  const std::jthread other([&] {
    OnThreads(2, [&](int /*thread*/) {
      ++holders;
      EXPECT_TRUE(Eventually([&] { return let_go.load(); }));
    });
  });
  ASSERT_TRUE(Eventually([&] { return holders == 2; }));
  std::atomic<int> calls = 0;
  OnThreads(2, [&](int /*thread*/) { ++calls; });
  EXPECT_EQ(calls.exchange(0), 1);
  OnThreads(2, [&](int /*thread*/) {
    let_go = true;
    ++calls;
    EXPECT_TRUE(Eventually([&] { return calls == 2; }));
  });
}

TEST(StandingTeam, ThreadsWatchTheStopFlagOnlyWhileTheyAreLent) {
  const StandingTeam team(1);
  const auto poll_on_helper = [] {
    std::atomic<bool> arrived = false;
    OnThreads(2, [&](int thread) {
      if (thread == 1) arrived = true, PollStop();
      EXPECT_TRUE(Eventually([&] { return arrived.load(); }));
    });
    return absl::OkStatus();
  };
  const std::atomic<bool> stop = true;
  EXPECT_TRUE(Fails(Stoppable({.stop = &stop}, poll_on_helper), absl::StatusCode::kCancelled));
  EXPECT_OK(poll_on_helper());
}

// Exits with 0 if a team that cannot have all its helpers in `megabytes` more of address space
// gets some or none, as `some` says, and works.
[[noreturn]] void StandWithin(size_t megabytes, bool some) {
  size_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  const rlim_t bytes = pages * getpagesize() + (megabytes << 20);
  const rlimit limit{bytes, bytes};
  if (setrlimit(RLIMIT_AS, &limit) != 0) std::_Exit(2);
  constexpr int kTooMany = 100'000;
  const StandingTeam team(kTooMany);
  std::atomic<size_t> visits = 0;
  VisitByRanges([&](size_t /*i*/) { ++visits; });
  std::_Exit(visits == kVisits && team.helpers() < kTooMany && (team.helpers() > 0) == some ? 0
                                                                                            : 3);
}

TEST(StandingTeam, MakesDoWithTheThreadsThatTheSystemAllows) {
#ifdef CUTD_SANITIZED
  GTEST_SKIP() << "the sanitizer needs all of the address space";
#endif
  GTEST_FLAG_SET(death_test_style, "threadsafe");  // A new process, in which OpenMP starts afresh.
  EXPECT_EXIT(StandWithin(1, false), testing::ExitedWithCode(0), "");
  EXPECT_EXIT(StandWithin(300, true), testing::ExitedWithCode(0), "");
  setenv("OMP_STACKSIZE", "64M", 1);
  EXPECT_EXIT(StandWithin(600, true), testing::ExitedWithCode(0), "");
  unsetenv("OMP_STACKSIZE");
}

TEST(ForEachTask, ReturnsTheEarliestFailureOfAnyThread) {
  Counters counters;
  const auto task = [](size_t i, Counters& /*own*/) {
    return i < 7 ? absl::OkStatus() : absl::NotFoundError(std::to_string(i));
  };
  EXPECT_EQ(ForEachTask(1000, task, counters, {.threads = 4}), absl::NotFoundError("7"));
  EXPECT_OK(ForEachTask(0, task, counters, {.threads = 4}));
}

}  // namespace
}  // namespace cutd::test
