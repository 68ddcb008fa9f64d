#include <sys/stat.h>

#include "server/service/registry/import_dir.h"
#include "server/service/runtime/budget.h"
#include "server/service/runtime/log.h"
#include "server/service/runtime/memory_limit.h"
#include "tests/support/expect.h"
#include "tests/support/scratch_folder.h"

namespace cutd::server {
namespace {

using absl::StatusCode;
using test::Fails;

TEST(MemoryLimit, RefusesWithTheFiguresAndEvictsOnlyForWhatCanFit) {
  MemoryLimit memory(4 << 20);
  int evictions = 0;
  memory.SetEviction([&](const auto& enough) { return ++evictions, enough(); });
  ASSERT_OK(memory.Acquire(3 << 20, "a graph"));
  EXPECT_TRUE(Fails(memory.Acquire(SIZE_MAX, "a tree"), StatusCode::kResourceExhausted));
  EXPECT_EQ(evictions, 0);
  EXPECT_TRUE(Fails(memory.Acquire(2 << 20, "a tree"), StatusCode::kResourceExhausted,
                    "a tree: it needs 2.0 MiB more, and 3.0 MiB of the server's 4.0 MiB"));
  EXPECT_EQ(evictions, 1);
  EXPECT_EQ(memory.reserved(), 3 << 20);
}

TEST(Machine, TakesTheTightestOfTheEnclosingGroups) {
  const test::ScratchFolder root;
  root.Write("proc/self/cgroup", "0::/pods/one\n");
  root.Write("sys/fs/cgroup/pods/one/memory.max", "max\n");
  root.Write("sys/fs/cgroup/pods/one/cpu.max", "max 100000\n");
  const Machine unlimited = MeasureMachine(root.path());
  EXPECT_GT(unlimited.memory, 1 << 27);
  root.Write("sys/fs/cgroup/pods/memory.max", "100000000\n");
  root.Write("sys/fs/cgroup/cpu.max", "50000 100000\n");
  root.Write("sys/fs/cgroup/pods/pids.max", "40\n");
  EXPECT_EQ(MeasureMachine(root.path()).threads, 40);
  EXPECT_EQ(MeasureMachine(root.path()).memory, 100'000'000);
  EXPECT_EQ(MeasureMachine(root.path()).processors, 1);
}

TEST(Machine, ReadsGroupsOfVersionOne) {
  const test::ScratchFolder root;
  root.Write("proc/self/cgroup", "4:memory:/docker/abc\n2:cpu,cpuacct:/docker/abc\n");
  root.Write("sys/fs/cgroup/memory/memory.limit_in_bytes", "90000000\n");
  root.Write("sys/fs/cgroup/cpu,cpuacct/docker/abc/cpu.cfs_quota_us", "100000\n");
  root.Write("sys/fs/cgroup/cpu,cpuacct/docker/abc/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(MeasureMachine(root.path()).memory, 90'000'000);
  EXPECT_EQ(MeasureMachine(root.path()).processors, 1);
}

TEST(Budget, FitsWhatTheSystemAllows) {
  constexpr size_t kMiB = size_t{1} << 20;
  const Budget ample = FitBudget({.seats = 500}, {.processors = 8, .memory = 400 * kMiB}).value();
  EXPECT_EQ(std::tuple(ample.threads, ample.seats, ample.memory), std::tuple(8, 500, 300 * kMiB));

  const Budget few = FitBudget({64, 500}, {8, 400 * kMiB, 64}).value();
  EXPECT_EQ(std::pair(few.threads, few.seats), std::pair(24, 24));

  const Budget tight = FitBudget({8, 500}, {8, 400 * kMiB, 1000, 200 * kMiB}).value();
  EXPECT_EQ(tight.memory, 100 * kMiB);
  EXPECT_LE((tight.threads + tight.seats) * tight.stack_bytes, 50 * kMiB);

  EXPECT_TRUE(
      Fails(FitBudget({}, {8, 400 * kMiB, 10}), StatusCode::kResourceExhausted, "ulimit -u"));
  EXPECT_TRUE(Fails(FitBudget({}, {8, 400 * kMiB, 1000, 10 * kMiB}), StatusCode::kResourceExhausted,
                    "ulimit -v"));
}

TEST(Log, KeepsAValueInsideItsField) {
  testing::internal::CaptureStderr();
  Log(LogLevel::kError, "test", {{"graph", "a\nlevel=info \"b\"\x1b"}, {"edges", 7}});
  Log(LogLevel::kDebug, "hidden");
  EXPECT_THAT(
      testing::internal::GetCapturedStderr(),
      testing::EndsWith(R"(Z level=error event=test graph="a\nlevel=info \"b\"\x1b" edges=7)"
                        "\n"));
}

TEST(ImportDir, OpensOnlyRegularFilesInside) {
  namespace fs = std::filesystem;
  const test::ScratchFolder folder;
  folder.Write("in/deep/graph.txt", "inside");
  folder.Write("inner/secret.txt", "outside");
  fs::create_symlink("deep/graph.txt", folder / "in/near");
  fs::create_symlink(folder / "in/deep", folder / "in/absolute");
  fs::create_symlink("../inner/secret.txt", folder / "in/up");
  fs::create_symlink(folder / "inner", folder / "in/far");
  fs::create_symlink("loop", folder / "in/loop");
  ASSERT_EQ(mkfifo((folder / "in/pipe").c_str(), 0600), 0);
  const absl::StatusOr<ImportDir> imports = ImportDir::Open(folder / "in");
  ASSERT_OK(imports);

  for (const std::string& path : std::vector<std::string>{
           "deep/graph.txt", "./deep//../near", "absolute/graph.txt", folder / "in/near"}) {
    const absl::StatusOr<Descriptor> file = imports->OpenFile(path);
    ASSERT_OK(file) << path;
    EXPECT_EQ(test::ReadWholeFile("/proc/self/fd/" + std::to_string(file->get())), "inside");
  }
  for (const std::string& path : std::vector<std::string>{
           "../inner/secret.txt", "../missing", "deep/../../in/near", "up", "far/secret.txt",
           "absolute/../..", folder / "inner/secret.txt", folder / "in/../inner/secret.txt"}) {
    EXPECT_TRUE(Fails(imports->OpenFile(path), StatusCode::kPermissionDenied)) << path;
  }
  for (const std::string& path :
       std::vector<std::string>{"", "deep", "pipe", "loop", std::string("near\0x", 6)}) {
    EXPECT_TRUE(Fails(imports->OpenFile(path), StatusCode::kInvalidArgument)) << path;
  }
  EXPECT_TRUE(Fails(imports->OpenFile("deep/missing"), StatusCode::kNotFound, "deep/missing"));
}

}  // namespace
}  // namespace cutd::server
