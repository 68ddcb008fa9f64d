// Makes each write, sync, rename, removal, large allocation and start of a thread fail in its turn.
#include <fcntl.h>
#include <sys/mman.h>

#include "tests/server/faults/plan.h"
#include "tests/server/stubs.h"

namespace cutd::test {
namespace {

class Faults : public testing::Test {
 protected:
  Faults() {
    const std::string file = folder.Write("plan", std::string(sizeof(FaultPlan), '\0'));
    const int descriptor = open(file.c_str(), O_RDWR);
    plan = static_cast<FaultPlan*>(
        mmap(nullptr, sizeof(FaultPlan), PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0));
    close(descriptor);
    Restart();
  }
  ~Faults() override { munmap(plan, sizeof(FaultPlan)); }

  void Start(const std::string& sanitizer_options = "") {
    if (daemon) daemon->Stop(SIGKILL);
    daemon.emplace(
        std::vector<std::string>{"--data-dir", folder / "data", "--threads", "2"},
        std::vector<std::string>{"LD_PRELOAD=" FAULTS_LIBRARY, "CUTD_FAULTS=" + folder / "plan",
                                 "ASAN_OPTIONS=verify_asan_link_order=0" + sanitizer_options});
  }
  void Restart(const std::string& sanitizer_options = "") {
    Start(sanitizer_options);
    stubs.emplace(*daemon);
  }

  // Runs the request with the first such call failing, then the second, and so on until none is
  // left to fail. Returns how many there were.
  int FailEach(FaultPlan::Call call, const std::function<absl::Status()>& request,
               const std::function<void(const absl::Status&)>& check) {
    for (int turn = 1;; ++turn) {
      plan->countdown = turn;
      plan->failing = call;
      const absl::Status status = request();
      if (plan->countdown.exchange(0) > 0) {
        EXPECT_OK(status);
        return turn - 1;
      }
      SCOPED_TRACE(fmt::format("call {} of kind {}", turn, char{call}));
      check(status);
    }
  }

  std::string TraceOf(const std::function<absl::Status()>& request) {
    plan->trace_size = 0;
    EXPECT_OK(request());
    return {plan->trace.data(), static_cast<size_t>(plan->trace_size)};
  }

  absl::Status LoadPath(Vertex length) {
    return LoadText(stubs->channel, "g", PathText(length)).status();
  }
  absl::Status Lengthen(const std::string& end) {
    return stubs->Edit({"graph: 'g' data: '0 " + end + " 1'"}).status();
  }
  int64_t LengthOfPath() { return stubs->Get("g").value().vertex_count(); }

  const ScratchFolder folder;
  FaultPlan* plan;
  std::optional<Daemon> daemon;
  std::optional<Stubs> stubs;
};

// What makes an acknowledgement outlast a loss of power.
TEST_F(Faults, ComeInTheOrderWriteSyncRenameSync) {
  EXPECT_THAT(TraceOf([&] { return LoadPath(5); }), testing::StartsWith("wsrs"));
  EXPECT_THAT(TraceOf([&] { return stubs->Tree("g").status(); }), testing::StartsWith("wsrs"));
  EXPECT_EQ(TraceOf([&] { return stubs->Drop("g"); }), "uus");
  ASSERT_OK(LoadPath(5));
  EXPECT_THAT(TraceOf([&] { return Lengthen("a"); }), testing::StartsWith("wsrs"));
}

TEST_F(Faults, OnTheDiskFailThatEditAlone) {
  for (const FaultPlan::Call call : {FaultPlan::kWrite, FaultPlan::kSync, FaultPlan::kRename}) {
    ASSERT_OK(LoadPath(5));
    ASSERT_OK(Lengthen("a"));
    const auto check = [&](const absl::Status& status) {
      EXPECT_FALSE(status.ok());
      EXPECT_EQ(LengthOfPath(), 6);
      Restart();
      EXPECT_EQ(LengthOfPath(), 6);
    };
    const auto edit = [&] { return Lengthen("b"); };
    EXPECT_GT(FailEach(call, edit, check), 0);
    Restart();
    EXPECT_EQ(LengthOfPath(), 7);
  }
}

TEST_F(Faults, OnTheDiskFailThatLoadAlone) {
  for (const FaultPlan::Call call : {FaultPlan::kWrite, FaultPlan::kSync, FaultPlan::kRename}) {
    ASSERT_OK(LoadPath(5));
    const auto check = [&](const absl::Status& status) {
      EXPECT_TRUE(call == FaultPlan::kWrite
                      ? Fails(status, Code::kResourceExhausted, "No space left")
                      : Fails(status, Code::kUnavailable, "data directory"));
      EXPECT_EQ(LengthOfPath(), 5);
      EXPECT_EQ(EntriesIn(folder / "data"), 2);
      if (call == FaultPlan::kWrite) return;
      Restart();
      EXPECT_EQ(LengthOfPath(), 5);
    };
    EXPECT_GT(FailEach(
                  call, [&] { return LoadPath(9); }, check),
              0);
    EXPECT_EQ(LengthOfPath(), 9);
  }
}

TEST_F(Faults, InSavingATreeAreWarnedOf) {
  ASSERT_OK(LoadPath(5));
  const auto check = [&](const absl::Status& status) {
    EXPECT_OK(status);
    EXPECT_THAT(stubs->Status().warnings(), testing::Contains(testing::HasSubstr("memory only")));
    Restart();
    EXPECT_FALSE(stubs->Get("g").value().has_cut_tree());
  };
  EXPECT_EQ(FailEach(
                FaultPlan::kSync, [&] { return stubs->Tree("g").status(); }, check),
            2);
}

TEST_F(Faults, InRemovingFilesBringNoDroppedGraphBack) {
  ASSERT_OK(LoadPath(5));
  plan->failing = FaultPlan::kUnlink;
  plan->countdown = 1;
  ASSERT_OK(LoadPath(9));  // The file that it replaces stays.
  plan->countdown = 1;
  EXPECT_TRUE(Fails(stubs->Drop("g"), Code::kUnavailable));
  EXPECT_EQ(LengthOfPath(), 9);
  ASSERT_OK(stubs->Drop("g"));
  Restart();
  EXPECT_TRUE(Fails(stubs->Get("g"), Code::kNotFound));
}

TEST_F(Faults, InAllocatingFailThatRequestAlone) {
  const int64_t reserved_when_empty = stubs->Status().memory_reserved_bytes();
  const Graph grid = GridGraph(60);
  int capacity = 1000;
  const auto check = [](const absl::Status& status) {
    EXPECT_TRUE(status.ok() || absl::IsResourceExhausted(status)) << status;
  };
  const std::vector<std::function<absl::Status()>> requests = {
      [&] { return LoadPath(30'000); },
      [&] { return LoadPacked(stubs->channel, "g", grid).status(); },
      [&] {
        return Ask(stubs->flows, &FlowStub::ComputeFlow,
                   Proto("graph: 'g' problem {sources {indices: 61} sinks {indices: 3500}} "
                         "include_source_side: true side: CUT_SIDE_LARGEST verify: true"))
            .status();
      },
      [&] {
        return Ask(stubs->trees, &TreeStub::ComputeCutTree, Proto("graph: 'g' verify: true"))
            .status();
      },
      [&] {
        const std::string rows = fmt::format("0 1 {}\\nx add\\nx remove", --capacity);
        CUTD_RETURN_IF_ERROR(stubs->Edit({"graph: 'g' data: '" + rows + "'"}).status());
        absl::Status status =
            Ask(stubs->trees, &TreeStub::ComputeTreeChanges, Proto("graph: 'g'")).status();
        EXPECT_TRUE(stubs->Settles());
        return status;
      },
      [&] {
        return Ask(stubs->graphs, &GraphStub::DeriveGraph, Proto("graph: 'g' name: 'g' core: 2"))
            .status();
      },
  };
  int failed = 0;
  for (const auto& request : requests) failed += FailEach(FaultPlan::kAllocate, request, check);
  fmt::print("{} allocations failed\n", failed);
  EXPECT_GT(failed, 10);
  ASSERT_OK(stubs->Drop("g"));
  EXPECT_TRUE(
      Eventually([&] { return stubs->Status().memory_reserved_bytes() == reserved_when_empty; }));
}

TEST_F(Faults, InStartingThreadsFailOnlyCallsThatNeedOne) {
  Restart(":detect_leaks=0");  // gRPC loses a few bytes if a thread of its own cannot start.
  ASSERT_OK(LoadPacked(stubs->channel, "g", GridGraph(30)));
  plan->lasting = true;
  plan->countdown = 1;
  plan->failing = FaultPlan::kStartThread;
  EXPECT_TRUE(Fails(stubs->Tree("g"), Code::kResourceExhausted, "the system refused"));
  {
    std::array<std::jthread, 16> clients;
    for (std::jthread& client : clients) {
      client = std::jthread([&] {
        Stubs own(*daemon);
        const absl::Status status =
            Ask(own.trees, &TreeStub::ComputeCutTree,
                Proto("graph: 'g' tree {terminals {indices: [0, 99, 450, 899]}} verify: true"))
                .status();
        EXPECT_TRUE(status.ok() || absl::IsResourceExhausted(status)) << status;
      });
    }
  }
  EXPECT_OK(stubs->Value("g", 0, 899));
  plan->failing = {};
  EXPECT_OK(stubs->Tree("g"));
}

TEST_F(Faults, InStartingTheDaemonsThreadsAreExplained) {
  plan->lasting = true;
  plan->failing = FaultPlan::kStartThread;
  for (const int threads : {0, 1, 7, 15}) {
    plan->countdown = threads + 1;
    Start();
    EXPECT_EQ(daemon->Wait(), 1) << daemon->log();
    EXPECT_THAT(daemon->log(), testing::HasSubstr(fmt::format("only {} more threads", threads)));
  }
}

}  // namespace
}  // namespace cutd::test
