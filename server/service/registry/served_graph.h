// A graph with all that the server keeps beside it: its workspaces and its cut tree.
//
// A handle pins all of that, so dropping or replacing a name takes nothing from a running call.
// Thread-safe.
#pragma once

#include <atomic>
#include <memory>

#include "core/base/parallel/mutex.h"
#include "core/cut/query/indexed_tree.h"
#include "core/flow/network.h"
#include "server/service/runtime/clock.h"
#include "server/service/store/store.h"

namespace cutd::server {

using TreeHandle = std::shared_ptr<const IndexedTree>;

class ServedGraph {
 public:
  ServedGraph(GraphIdentity identity, LoadedGraph loaded, bool temporary, Reservation overhead)
      : overhead_(std::move(overhead)),
        identity_(std::move(identity)),
        loaded_(std::move(loaded)),
        temporary_(temporary),
        network_(loaded_.graph) {}

  const Graph& graph() const { return loaded_.graph; }
  FlowNetwork& network() { return network_; }
  const LoadedGraph& loaded() const { return loaded_; }
  const GraphIdentity& identity() const { return identity_; }
  bool temporary() const { return temporary_; }
  bool stored() const { return file_ != 0; }

  // The tree if it is in memory, else null.
  TreeHandle tree() const {
    const Lock lock(mutex_);
    return tree_;
  }
  // Whether the tree can be had without building it: from memory or from the store.
  bool has_tree() const { return tree_is_stored_ || tree() != nullptr; }

 private:
  friend class Registry;
  friend class TreeBuilds;

  void KeepTree(TreeHandle tree) {
    const Lock lock(mutex_);
    tree_.swap(tree);
  }
  // Takes the tree away unless a call is using it.
  TreeHandle TakeIdleTree() {
    const Lock lock(mutex_);
    return tree_.use_count() == 1 ? std::move(tree_) : nullptr;
  }

  const Reservation overhead_;
  const GraphIdentity identity_;
  const LoadedGraph loaded_;
  const bool temporary_;
  FlowNetwork network_;
  FileNumber file_ = 0;  // Set before the graph is published.
  std::atomic<Clock::time_point> last_used_ = Clock::now();
  std::atomic<bool> retired_ = false;  // Its name is dropped or stands for another graph.
  std::atomic<bool> tree_is_stored_ = false;

  mutable Mutex mutex_;
  TreeHandle tree_ ABSL_GUARDED_BY(mutex_);
};

using GraphHandle = std::shared_ptr<ServedGraph>;

}  // namespace cutd::server
