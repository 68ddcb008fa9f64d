#include "core/cut/builder/team.h"

#include <gtest/gtest.h>

#include <thread>

#include "tests/support/eventually.h"

namespace cutd::test {
namespace {

TEST(Team, WakesTheThreadThatStartedTheWorkForLaterTasks) {
  const Context context{.threads = 2};
  builder::Team team(context);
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

}  // namespace
}  // namespace cutd::test
