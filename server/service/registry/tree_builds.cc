#include "server/service/registry/tree_builds.h"

#include <algorithm>

#include "core/cut/build_tree.h"
#include "server/service/runtime/guard.h"
#include "server/service/runtime/log.h"

namespace cutd::server {

struct TreeBuilds::Build {
  Build(Scheduler& scheduler, std::shared_ptr<Job> job, Seats::Seat seat)
      : job(std::move(job)), seat(std::move(seat)), grant(scheduler, *this->job) {}

  const std::shared_ptr<Job> job;
  Seats::Seat seat;
  Grant grant;
  std::vector<Job*> waiters;
  bool left_running = false;
  std::atomic<bool> done = false;
  absl::StatusOr<SharedTree> result;
};

void TreeBuilds::StopAll() {
  Lock lock(mutex_);
  for (const auto& [graph, build] : builds_) build->job->Stop(ShuttingDownError());
  while (live_threads_ > 0) thread_ended_.wait(lock);
}

absl::StatusOr<SharedTree> TreeBuilds::Get(const GraphHandle& graph, Job& waiter, int threads) {
  CUTD_RETURN_IF_ERROR(CheckTreeRequest(graph->graph(), {}));
  const Clock::time_point start = Clock::now();
  Lock lock(mutex_);
  if (TreeHandle tree = graph->tree()) return SharedTree{std::move(tree)};
  CUTD_ASSIGN_OR_RETURN(const auto build, FindOrLaunch(graph, waiter.caller(), threads));
  build->waiters.push_back(&waiter);
  lock.unlock();
  Await(*build, waiter);
  lock.lock();
  std::erase(build->waiters, &waiter);
  if (!build->done) {
    StopIfUnwanted(*graph);
    return waiter.stop_reason();
  }
  CUTD_ASSIGN_OR_RETURN(SharedTree tree, absl::StatusOr<SharedTree>(build->result));
  // A waiter that joined late sat through only a part of these.
  const Clock::duration missed = std::max(start - build->job->start(), Clock::duration{});
  tree.time_queued = std::max(tree.time_queued - missed, Clock::duration{});
  tree.time_storing = std::min(tree.time_storing, Clock::now() - start);
  return tree;
}

absl::StatusOr<bool> TreeBuilds::Start(const GraphHandle& graph, const Caller& caller,
                                       int threads) {
  CUTD_RETURN_IF_ERROR(CheckTreeRequest(graph->graph(), {}));
  const Lock lock(mutex_);
  if (graph->has_tree()) return true;
  // Nobody would hear of it if the build itself were turned away.
  CUTD_RETURN_IF_ERROR(builds_.contains(graph.get()) ? absl::OkStatus()
                                                     : scheduler_.CheckRoom(caller));
  CUTD_ASSIGN_OR_RETURN(const auto build, FindOrLaunch(graph, caller, threads));
  build->left_running = !graph->retired_;
  StopIfUnwanted(*graph);
  return false;
}

void TreeBuilds::Abandon(const ServedGraph& graph) {
  const Lock lock(mutex_);
  const auto found = builds_.find(&graph);
  if (found == builds_.end()) return;
  found->second->left_running = false;
  StopIfUnwanted(graph);
}

absl::StatusOr<TreeHandle> TreeBuilds::Restore(ServedGraph& graph, const Context& context) {
  if (!graph.stored()) return absl::NotFoundError("the graph is not stored");
  absl::StatusOr<CutTree> tree =
      store_->LoadTree(graph.file_, graph.identity(), graph.graph(), context);
  graph.tree_is_stored_ = !absl::IsNotFound(tree.status());
  if (!tree.ok()) return tree.status();
  const auto handle = std::make_shared<const IndexedTree>(*std::move(tree));
  graph.KeepTree(handle);
  return handle;
}

absl::StatusOr<std::shared_ptr<TreeBuilds::Build>> TreeBuilds::FindOrLaunch(
    const GraphHandle& graph, const Caller& caller, int threads) {
  // One that was cancelled on the server is listed until it has ended.
  const auto found = builds_.find(graph.get());
  if (found != builds_.end() && !found->second->job->stopped()) return found->second;
  CUTD_ASSIGN_OR_RETURN(Seats::Seat seat, seats_.Take(caller));
  const std::shared_ptr<Job> job = jobs_.Begin("SharedTreeBuild", caller);
  try {
    auto build = std::make_shared<Build>(scheduler_, job, std::move(seat));
    job->SetGraph(graph->identity().name);
    builds_.insert_or_assign(graph.get(), build);
    std::thread(&TreeBuilds::Run, this, graph, build, threads).detach();
    ++live_threads_;
    return build;
  } catch (...) {
    builds_.erase(graph.get());
    jobs_.End(*job);
    throw;
  }
}

// A build queues in the name of whoever asked first, who may be far back in the queue.
void TreeBuilds::Await(Build& build, Job& waiter) {
  waiter.Follow(build.job);
  const auto done = [&] { return build.done.load(); };
  while (!waiter.WaitFor(std::chrono::milliseconds(100), done) && !waiter.stopped()) {
    Guarded([&] {
      return scheduler_.Sponsor(build.grant, waiter.caller()), absl::OkStatus();
    }).IgnoreError();
  }
  waiter.Follow(nullptr);
}

void TreeBuilds::StopIfUnwanted(const ServedGraph& graph) {
  const auto found = builds_.find(&graph);
  if (found == builds_.end()) return;
  const Build& build = *found->second;
  if (build.left_running || !build.waiters.empty()) return;
  build.job->Stop(absl::CancelledError("nobody waits for the tree any more"));
  builds_.erase(found);
}

void TreeBuilds::Run(GraphHandle graph, std::shared_ptr<Build> build, int threads) {
  absl::StatusOr<SharedTree> result = Guarded([&] { return Make(*graph, *build, threads); });
  if (!result.ok() && !build->job->stopped()) {
    Log(LogLevel::kWarning, "tree_failed",
        {{"graph", graph->identity().name}, {"error", MessageOf(result.status())}});
  }
  build->seat.reset();
  jobs_.End(*build->job);
  Lock lock(mutex_);
  std::erase_if(builds_, [&](const auto& entry) { return entry.second == build; });
  build->result = std::move(result);
  build->done = true;
  for (Job* waiter : build->waiters) waiter->Signal([] {});
  lock.unlock();

  // Either may be the last hold on much memory, whose budget lives only while this thread counts.
  build.reset();
  graph.reset();
  lock.lock();
  --live_threads_;
  thread_ended_.notify_all();
}

absl::StatusOr<SharedTree> TreeBuilds::Make(ServedGraph& graph, Build& build, int threads) {
  Job& job = *build.job;
  Grant& grant = build.grant;
  if (graph.tree_is_stored_) {
    absl::StatusOr<TreeHandle> restored = Restore(graph, job.MakeContext(1, &memory_));
    if (restored.ok()) return SharedTree{*std::move(restored)};
    if (job.stopped()) return job.stop_reason();
    if (!absl::IsNotFound(restored.status())) return restored.status();
  }
  constexpr Arc kMostArcsOfSmallGraph = 20'000;
  const Demand demand{threads, graph.graph().arc_count() <= kMostArcsOfSmallGraph};
  CUTD_ASSIGN_OR_RETURN(CutTree tree, grant.Run(demand, &memory_, [&](const Context& context) {
    return BuildCutTree(graph.graph(), {}, context);
  }));
  const Clock::time_point built = Clock::now();
  if (graph.stored()) {
    graph.tree_is_stored_ = store_->SaveTree(graph.file_, graph.identity(), tree);
  }
  const auto handle = std::make_shared<const IndexedTree>(std::move(tree));
  graph.KeepTree(handle);
  ++built_count_;
  Log(LogLevel::kInfo, "tree_built",
      {{"graph", graph.identity().name},
       {"seconds", fmt::format("{:.3f}", Seconds(built - job.start() - grant.time_queued()))},
       {"threads", grant.most_threads()}});
  return SharedTree{handle, false, grant.most_threads(), grant.time_queued(), Clock::now() - built};
}

}  // namespace cutd::server
