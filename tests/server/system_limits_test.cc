// The daemon under what a cluster or a container imposes on it.
#include <sched.h>
#include <sys/resource.h>

#include <thread>

#include "tests/server/stubs.h"

namespace cutd::test {
namespace {

// Asks for trees of terminals, which no two calls share, from many clients at once. Returns how
// many were answered, and calls watch() all the while.
int CrowdWithTrees(
    const Daemon& daemon, int clients, const std::function<void()>& watch = [] {}) {
  EXPECT_OK(LoadPacked(Connect(daemon), "grid", GridGraph(40)));
  std::atomic<int> answered = 0, busy = clients;
  std::vector<std::jthread> crowd;
  crowd.reserve(clients);
  for (int client = 0; client < clients; ++client) {
    crowd.emplace_back([&, client] {
      Stubs stubs(daemon);
      v1::ComputeCutTreeRequest request = Proto("graph: 'grid' verify: true");
      for (int i = 0; i < 12; ++i) {
        request.mutable_tree()->mutable_terminals()->add_indices(client + 100 * i);
      }
      const absl::Status status = Ask(stubs.trees, &TreeStub::ComputeCutTree, request).status();
      EXPECT_TRUE(status.ok() || absl::IsResourceExhausted(status)) << status;
      answered += status.ok() ? 1 : 0;
      --busy;
    });
  }
  for (; busy > 0; std::this_thread::sleep_for(std::chrono::milliseconds(1))) watch();
  return answered;
}

int64_t ThreadsOf(const Daemon& daemon) {
  const std::string facts = ReadWholeFile(fmt::format("/proc/{}/status", daemon.pid()));
  return std::stol(facts.substr(facts.find("Threads:") + 8));
}

TEST(Threads, StayWithinTheBudgetAndOneForEachCall) {
  const Daemon daemon({"--threads", "64"});
  int64_t most = 0;
  EXPECT_EQ(CrowdWithTrees(daemon, 16, [&] { most = std::max(most, ThreadsOf(daemon)); }), 16);
  constexpr int kPollersAndOwn = 32;
  EXPECT_LE(most, 64 + 16 + kPollersAndOwn);
}

// The kernel counts all threads of an ordinary user against that limit, and none of root's. So it
// can be set only for root, and the test is that the daemon keeps to it by itself.
TEST(Threads, StayWithinTheSystemsLimit) {
  if (geteuid() != 0) GTEST_SKIP() << "the user's other threads would count too";
  const Daemon daemon({"--threads", "48"}, {}, {{RLIMIT_NPROC, 64}});
  EXPECT_THAT(daemon.log(), testing::HasSubstr("limited_by_system"));
  EXPECT_GT(CrowdWithTrees(daemon, 64, [&] { ASSERT_LE(ThreadsOf(daemon), 64); }), 0);
  EXPECT_OK(Stubs(daemon).Tree("grid"));
}

TEST(Threads, IgnoreOpenMpSettings) {
  cpu_set_t own, served;
  ASSERT_EQ(sched_getaffinity(0, sizeof own, &own), 0);
  const Daemon plain;
  const int usual = Stubs(plain).Status().threads();
  for (const char* setting :
       {"OMP_PROC_BIND=true", "OMP_PLACES=cores", "GOMP_CPU_AFFINITY=0", "OMP_THREAD_LIMIT=1"}) {
    const Daemon daemon({}, {setting});
    EXPECT_EQ(Stubs(daemon).Status().threads(), usual) << setting;
    ASSERT_EQ(sched_getaffinity(daemon.pid(), sizeof served, &served), 0);
    EXPECT_TRUE(CPU_EQUAL(&own, &served)) << setting;
  }
}

TEST(AddressSpace, BoundsThreadsAndMemory) {
  if (Daemon().sanitized()) GTEST_SKIP() << "AddressSanitizer maps terabytes";
  const Daemon daemon({"--threads", "8"}, {}, {{RLIMIT_AS, 300'000'000}});
  EXPECT_GT(CrowdWithTrees(daemon, 64), 0);
  Stubs stubs(daemon);
  EXPECT_TRUE(Fails(Load(stubs.channel, {Proto("header {packed {vertex_count: 50000000}}")}),
                    Code::kResourceExhausted));
  EXPECT_OK(stubs.Tree("grid"));
}

}  // namespace
}  // namespace cutd::test
