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

  // These are for the build's own thread.
  std::optional<TreeRepair> updated;  // What is known of the new tree, if it had an origin.
  std::shared_ptr<Job> upkeep;        // Null if none is due.
  TreeHandle tree;
  std::weak_ptr<RepairSlot> slot;
};

void TreeBuilds::StopUpkeep() {
  const Lock lock(mutex_);
  for (const std::shared_ptr<Job>& job : upkeeps_) job->Stop(ShuttingDownError());
  stopping_ = true;
}

void TreeBuilds::StopAll() {
  StopUpkeep();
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
  graph.KeepTree(handle, nullptr);
  graph.tree_is_repaired_ = false;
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
  if (!build->upkeep) build->seat.reset();
  jobs_.End(*build->job);
  Lock lock(mutex_);
  std::erase_if(builds_, [&](const auto& entry) { return entry.second == build; });
  build->result = std::move(result);
  build->done = true;
  for (Job* waiter : build->waiters) waiter->Signal([] {});
  lock.unlock();

  if (build->upkeep) RunUpkeep(*graph, *build);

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
  CUTD_ASSIGN_OR_RETURN(UpdatedTree made, BuildOrRepair(graph, build, threads));
  const Clock::time_point built = Clock::now();
  if (graph.stored() && !(made.repaired && graph.log_length_ > 0)) {
    graph.tree_is_stored_ = store_->SaveTree(graph.file_, graph.identity(), made.tree);
  }
  const auto handle = std::make_shared<const IndexedTree>(std::move(made.tree));
  graph.tree_is_repaired_ = made.repaired;
  graph.KeepTree(handle, PlanUpkeep(graph, build, handle));
  if (graph.retired_) graph.TakeSlot();
  ++(made.repaired ? repaired_count_ : built_count_);
  Log(LogLevel::kInfo, made.repaired ? "tree_repaired" : "tree_built",
      {{"graph", graph.identity().name},
       {"seconds", fmt::format("{:.3f}", Seconds(built - job.start() - grant.time_queued()))},
       {"threads", grant.most_threads()}});
  return SharedTree{handle, false, grant.most_threads(), grant.time_queued(), Clock::now() - built};
}

absl::StatusOr<UpdatedTree> TreeBuilds::BuildOrRepair(ServedGraph& graph, Build& build,
                                                      int threads) {
  constexpr Arc kMostArcsOfSmallGraph = 20'000;
  const Demand demand{threads, graph.graph().arc_count() <= kMostArcsOfSmallGraph};
  const Lineage lineage = graph.lineage();
  const std::vector<const GraphChanges*> edits =
      lineage.origin ? lineage.origin->chain() : std::vector<const GraphChanges*>();
  TreeRepair known;
  if (lineage.origin && lineage.slot) {
    if (lineage.slot->busy() && IsSmallEdit(graph.graph(), edits)) {
      build.job->MakeContext(1, nullptr).StartStage("waiting for the last tree's proofs", 0);
      while (lineage.slot->busy()) {
        build.job->WaitFor(std::chrono::milliseconds(1), [] { return false; });
        if (build.job->stopped()) return build.job->stop_reason();
      }
    }
    known = lineage.slot->Take();
  }
  return build.grant.Run(
      demand, &memory_, [&](const Context& context) -> absl::StatusOr<UpdatedTree> {
        if (!lineage.origin) {
          CUTD_ASSIGN_OR_RETURN(CutTree tree, BuildCutTree(graph.graph(), {}, context));
          return UpdatedTree{std::move(tree)};
        }
        // After any attempt, what is known is no longer of the origin's tree.
        TreeRepair repair = std::exchange(known, TreeRepair());
        CUTD_ASSIGN_OR_RETURN(
            UpdatedTree updated,
            repair.Update(graph.graph(), lineage.origin->tree->tree(), edits, context));
        build.updated = std::move(repair);
        return updated;
      });
}

std::shared_ptr<RepairSlot> TreeBuilds::PlanUpkeep(const ServedGraph& graph, Build& build,
                                                   TreeHandle tree) {
  if (!build.updated) return nullptr;
  const Lock lock(mutex_);
  if (!build.updated->wants_upkeep() || graph.retired_ || stopping_) {
    return std::make_shared<RepairSlot>(*std::exchange(build.updated, std::nullopt));
  }
  build.upkeep = jobs_.Begin("TreeUpkeep", build.job->caller());
  build.upkeep->SetGraph(graph.identity().name);
  upkeeps_.insert(build.upkeep);
  auto slot = std::make_shared<RepairSlot>(build.upkeep);
  build.slot = slot;
  build.tree = std::move(tree);
  return slot;
}

void TreeBuilds::RunUpkeep(const ServedGraph& graph, Build& build) {
  // If it fails, the next edit only has less to go by.
  Guarded([&] {
    if (!build.tree) return absl::OkStatus();
    return Grant(scheduler_, *build.upkeep)
        .Run({.threads = 1}, &memory_, [&](const Context& context) {
          return build.updated->Upkeep(graph.graph(), build.tree->tree(), context);
        });
  }).IgnoreError();
  if (const auto slot = build.slot.lock()) slot->EndUpkeep(*std::move(build.updated));
  build.updated.reset();
  build.seat.reset();
  jobs_.End(*build.upkeep);
  const Lock lock(mutex_);
  upkeeps_.erase(build.upkeep);
}

}  // namespace cutd::server
