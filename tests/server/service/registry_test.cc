#include <future>

#include "core/flow/max_flow.h"
#include "tests/server/service/served.h"
#include "tests/support/eventually.h"

namespace cutd::server {
namespace {

using absl::StatusCode;
using test::Eventually;
using test::Fails;

// Too large for the express lane, so its tree waits while the test holds the threads.
std::string QueuedStar() {
  std::string text;
  for (int v = 1; v <= 11'000; ++v) text += fmt::format("0 {}\n", v);
  return text;
}

void WithAllThreads(Served& served, const std::function<void()>& act) {
  Job job(0, "Test", {"holder", "holder"});
  EXPECT_OK(Grant(served.scheduler, job).Run({}, nullptr, [&](const Context& /*context*/) {
    return act(), absl::OkStatus();
  }));
}

struct TreeWaiter {
  TreeWaiter(Served& served, const GraphHandle& graph)
      : result(std::async(std::launch::async,
                          [this, &served, graph] { return served.trees.Get(graph, job, 0); })) {
    EXPECT_TRUE(Eventually([&] { return std::string_view(job.Look().stage) == "queued"; }));
  }
  void Leave() {
    job.Stop(absl::CancelledError("left"));
    EXPECT_TRUE(Fails(result.get(), StatusCode::kCancelled, "left"));
  }

  Job job{0, "Test", {}};
  std::future<absl::StatusOr<SharedTree>> result;
};

TEST(Registry, LeavesAHandleItsGraphAndFreesItAfterwards) {
  Served served;
  GraphHandle first = served.Load("g", CycleText(5));
  served.Load("g", CycleText(9));
  EXPECT_TRUE(Fails(served.registry.Pin("g", first->identity().uid), StatusCode::kAborted));
  EXPECT_TRUE(Fails(served.registry.Drop("g", first->identity().uid), StatusCode::kAborted));
  ASSERT_OK(served.registry.Drop("g"));
  EXPECT_TRUE(Fails(served.registry.Pin("g"), StatusCode::kNotFound, "\"g\""));
  EXPECT_EQ(first->graph().vertex_count(), 5);
  first.reset();
  EXPECT_EQ(served.memory.reserved(), 0);
}

TEST(Registry, ExpiresOnlyTemporaryGraphsThatNobodyHolds) {
  Served served;
  served.Load("named", CycleText(5));
  const GraphHandle held = served.Load("", CycleText(5));
  const std::string idle = served.Load("", CycleText(5))->identity().name;
  served.registry.Expire(std::chrono::hours(1));
  EXPECT_EQ(served.registry.usage().graphs, 3);
  served.registry.Expire({});
  EXPECT_EQ(served.registry.usage().graphs, 2);
  EXPECT_TRUE(Fails(served.registry.Pin(idle), StatusCode::kNotFound));
}

TEST(Registry, EvictsWorkspacesThenIdleTreesThenRefuses) {
  Served served;
  const GraphHandle graph = served.Load("g", CycleText(1000));
  ASSERT_OK(served.Tree(graph));
  served.trees.StopAll();
  ASSERT_OK(MaxFlow(graph->network(), {.sources = {0}, .sinks = {500}}, served.context));
  const auto press = [&] {
    return served.context.Reserve(served.memory.limit() - served.memory.reserved() + 1, "more");
  };
  EXPECT_OK(press());
  EXPECT_EQ(served.registry.usage().idle_workspaces, 0);
  TreeHandle in_use = graph->tree();
  ASSERT_NE(in_use, nullptr);
  EXPECT_TRUE(Fails(press(), StatusCode::kResourceExhausted));
  in_use.reset();
  EXPECT_OK(press());
  EXPECT_FALSE(graph->has_tree());
  EXPECT_TRUE(Fails(press(), StatusCode::kResourceExhausted));
}

TEST(TreeBuilds, BuildsOnceAndGoesOnWhileAnyoneWaits) {
  Served served;
  const GraphHandle graph = served.Load("g", QueuedStar());
  std::vector<std::unique_ptr<TreeWaiter>> waiters(3);
  WithAllThreads(served, [&] {
    for (auto& waiter : waiters) waiter = std::make_unique<TreeWaiter>(served, graph);
    waiters[0]->Leave();
  });
  const SharedTree second = waiters[1]->result.get().value();
  EXPECT_FALSE(second.reused);
  EXPECT_EQ(waiters[2]->result.get().value().handle, second.handle);
  EXPECT_TRUE(served.Tree(graph).value().reused);
  EXPECT_EQ(served.trees.built_count(), 1);
}

TEST(TreeBuilds, StopsWhenTheLastWaiterLeaves) {
  Served served;
  const GraphHandle graph = served.Load("g", QueuedStar());
  WithAllThreads(served, [&] {
    TreeWaiter(served, graph).Leave();
    EXPECT_TRUE(Eventually([&] { return served.jobs.size() == 0; }));
  });
  EXPECT_FALSE(graph->has_tree());
  EXPECT_OK(served.Tree(graph));
}

TEST(TreeBuilds, FinishesAStartedBuildUnlessItsGraphIsDropped) {
  Served served;
  const GraphHandle kept = served.Load("kept", QueuedStar());
  const GraphHandle dropped = served.Load("dropped", QueuedStar());
  WithAllThreads(served, [&] {
    EXPECT_FALSE(served.trees.Start(kept, {}, 0).value());
    EXPECT_FALSE(served.trees.Start(dropped, {}, 0).value());
    TreeWaiter(served, kept).Leave();
    EXPECT_OK(served.registry.Drop("dropped"));
    EXPECT_TRUE(Eventually([&] { return served.jobs.size() == 1; }));
  });
  EXPECT_TRUE(Eventually([&] { return kept->has_tree(); }));
  EXPECT_TRUE(served.trees.Start(kept, {}, 0).value());
  EXPECT_FALSE(dropped->has_tree());
}

TEST(TreeBuilds, StartsAfreshRightAfterABuildIsCancelled) {
  Served served;
  for (int round = 0; round < 5; ++round) {
    const GraphHandle graph = served.Load("g", QueuedStar());
    WithAllThreads(served, [&] {
      EXPECT_OK(served.trees.Start(graph, {}, 0));
      served.jobs.All().back()->Stop(absl::CancelledError("by the operator"));
      EXPECT_OK(served.trees.Start(graph, {}, 0));
    });
    ASSERT_TRUE(Eventually([&] { return served.jobs.size() == 0; }));
    EXPECT_TRUE(graph->has_tree());
  }
}

TEST(TreeBuilds, StandsLoadsDropsAndEvictionsFromManyThreads) {
  Served served;
  std::vector<std::thread> clients(6);
  for (int client = 0; client < 6; ++client) {
    clients[client] = std::thread([&, client] {
      for (int round = 0; round < 20; ++round) {
        const std::string name = std::to_string((client + round) % 2);
        const GraphHandle graph =
            served.registry.Pin(name).value_or(served.Load(name, CycleText(30)));
        EXPECT_EQ(served.Tree(graph).value().handle->tree().node_count(), 30);
        if (round % 3 == 0) served.registry.Drop(name).IgnoreError();
        if (round % 4 == 0) served.registry.Evict([] { return false; });
      }
    });
  }
  for (std::thread& client : clients) client.join();
  served.trees.StopAll();
  for (const char* name : {"0", "1"}) served.registry.Drop(name).IgnoreError();
  EXPECT_EQ(served.memory.reserved(), 0);
}

}  // namespace
}  // namespace cutd::server
