// Builds each graph's cut tree once, however many ask for it.
//
// A build is a job of its own. It goes on while any job waits for it, or if it was started to be
// left; otherwise it is stopped. Its tree is stored before anybody is told of it, unless the stored
// log and an earlier tree can make it again.
//
// The tree of an edited graph is repaired from its origin. If that calls for upkeep, the build's
// thread goes on with it as another job, for as long as any version could use the result.
// Thread-safe.
#pragma once

#include <map>
#include <set>

#include "server/service/registry/served_graph.h"
#include "server/service/runtime/scheduler.h"
#include "server/service/runtime/seats.h"

namespace cutd::server {

struct SharedTree {
  TreeHandle handle;
  bool reused = true;  // Whether it had been built before it was asked for.
  int threads = 0;
  Clock::duration time_queued{};  // The parts of the wait that went into no solving.
  Clock::duration time_storing{};
};

class TreeBuilds {
 public:
  // `store` may be null.
  TreeBuilds(Scheduler& scheduler, MemoryBudget& memory, JobList& jobs, Seats& seats, Store* store)
      : scheduler_(scheduler), memory_(memory), jobs_(jobs), seats_(seats), store_(store) {}
  ~TreeBuilds() { StopAll(); }

  // Waits for the tree, showing the build's progress as the waiter's. `threads` caps a new build.
  absl::StatusOr<SharedTree> Get(const GraphHandle& graph, Job& waiter, int threads);
  // Has the tree built whether or not anybody waits. Says whether it is there already.
  absl::StatusOr<bool> Start(const GraphHandle& graph, const Caller& caller, int threads);
  // Lets a build of this retired graph go on only for its waiters.
  void Abandon(const ServedGraph& graph);
  // Brings the graph's tree back from the store. NOT_FOUND if it has none there.
  absl::StatusOr<TreeHandle> Restore(ServedGraph& graph, const Context& context);

  // For good: it is of no use to a daemon that is ending.
  void StopUpkeep();
  // Stops the builds and waits for them.
  void StopAll();

  uint64_t built_count() const { return built_count_; }
  uint64_t repaired_count() const { return repaired_count_; }

 private:
  struct Build;

  absl::StatusOr<std::shared_ptr<Build>> FindOrLaunch(const GraphHandle& graph,
                                                      const Caller& caller, int threads)
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void StopIfUnwanted(const ServedGraph& graph) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void Await(Build& build, Job& waiter);

  void Run(GraphHandle graph, std::shared_ptr<Build> build, int threads);
  absl::StatusOr<SharedTree> Make(ServedGraph& graph, Build& build, int threads);
  absl::StatusOr<UpdatedTree> BuildOrRepair(ServedGraph& graph, Build& build, int threads);
  std::shared_ptr<RepairSlot> PlanUpkeep(const ServedGraph& graph, Build& build, TreeHandle tree);
  void RunUpkeep(const ServedGraph& graph, Build& build);

  Scheduler& scheduler_;
  MemoryBudget& memory_;
  JobList& jobs_;
  Seats& seats_;
  Store* const store_;
  std::atomic<uint64_t> built_count_ = 0;
  std::atomic<uint64_t> repaired_count_ = 0;

  Mutex mutex_;  // It also guards the builds. Taken before any job's lock.
  // Those that may be joined.
  std::map<const ServedGraph*, std::shared_ptr<Build>> builds_ ABSL_GUARDED_BY(mutex_);
  std::set<std::shared_ptr<Job>> upkeeps_ ABSL_GUARDED_BY(mutex_);
  bool stopping_ ABSL_GUARDED_BY(mutex_) = false;
  int live_threads_ ABSL_GUARDED_BY(mutex_) = 0;
  std::condition_variable thread_ended_;
};

}  // namespace cutd::server
