// A version of a graph with all that the server keeps beside it: workspaces, cut tree and lineage.
//
// A handle pins all of that, so dropping or replacing a name takes nothing from a running call.
// Thread-safe.
#pragma once

#include <atomic>
#include <memory>

#include "core/base/parallel/mutex.h"
#include "core/flow/network.h"
#include "server/service/registry/lineage.h"
#include "server/service/runtime/clock.h"
#include "server/service/store/store.h"

namespace cutd::server {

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
  bool tree_is_repaired() const { return tree_is_repaired_; }
  // Null if no earlier version's tree is at hand.
  std::shared_ptr<const TreeOrigin> origin() const { return lineage().origin; }

 private:
  friend class Registry;
  friend class TreeBuilds;

  void KeepTree(TreeHandle tree, std::shared_ptr<RepairSlot> slot) {
    const Lock lock(mutex_);
    tree_.swap(tree);
    lineage_.slot.swap(slot);
  }
  // With a slot only if that is for the origin's tree.
  Lineage lineage() const {
    const Lock lock(mutex_);
    return {lineage_.origin, tree_ ? nullptr : lineage_.slot};
  }
  // What they return is freed outside the lock.
  Lineage ExchangeLineage(Lineage lineage) {
    const Lock lock(mutex_);
    return std::exchange(lineage_, std::move(lineage));
  }
  std::shared_ptr<RepairSlot> TakeSlot() {
    const Lock lock(mutex_);
    return std::move(lineage_.slot);
  }
  // That of the version which `edit` makes of this one.
  Lineage NextLineage(GraphChanges edit) const;
  // Takes the tree away unless a call is using it, or a slot still describes it.
  TreeHandle TakeIdleTree() {
    const Lock lock(mutex_);
    return tree_.use_count() == 1 && !lineage_.slot ? std::move(tree_) : nullptr;
  }

  const Reservation overhead_;
  const GraphIdentity identity_;
  const LoadedGraph loaded_;
  const bool temporary_;
  FlowNetwork network_;
  // These three are set before the graph is published.
  FileNumber file_ = 0;
  size_t log_length_ = 0;  // The stored edits that lead to this version from a whole one.
  size_t log_bytes_ = 0;
  std::atomic<Clock::time_point> last_used_ = Clock::now();
  std::atomic<bool> retired_ = false;  // Its name is dropped or stands for another graph.
  std::atomic<bool> tree_is_stored_ = false;
  std::atomic<bool> tree_is_repaired_ = false;

  mutable Mutex mutex_;
  TreeHandle tree_ ABSL_GUARDED_BY(mutex_);
  Lineage lineage_ ABSL_GUARDED_BY(mutex_);
};

using GraphHandle = std::shared_ptr<ServedGraph>;

}  // namespace cutd::server
