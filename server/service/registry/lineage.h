// What passes from one version of a graph to the next, so that its cut tree can be repaired.
#pragma once

#include <memory>
#include <vector>

#include "core/base/parallel/mutex.h"
#include "core/cut/query/indexed_tree.h"
#include "core/cut/repair/tree_repair.h"
#include "server/service/runtime/job.h"

namespace cutd::server {

using TreeHandle = std::shared_ptr<const IndexedTree>;

// Holds what is known of one tree until the first later version takes it. Thread-safe.
class RepairSlot {
 public:
  explicit RepairSlot(TreeRepair repair = TreeRepair()) : repair_(std::move(repair)) {}
  // While the job works on what is known, the slot is empty and busy.
  explicit RepairSlot(std::shared_ptr<Job> upkeep) : upkeep_(std::move(upkeep)) {}
  ~RepairSlot() { Take(); }

  bool busy() const {
    const Lock lock(mutex_);
    return upkeep_ != nullptr;
  }

  // Stops an upkeep rather than wait for it.
  TreeRepair Take() {
    const Lock lock(mutex_);
    if (upkeep_) std::exchange(upkeep_, nullptr)->Stop(absl::CancelledError());
    return std::exchange(repair_, TreeRepair());
  }

  void EndUpkeep(TreeRepair repair) {
    const Lock lock(mutex_);
    if (std::exchange(upkeep_, nullptr)) repair_ = std::move(repair);
  }

 private:
  mutable Mutex mutex_;
  TreeRepair repair_ ABSL_GUARDED_BY(mutex_);
  std::shared_ptr<Job> upkeep_ ABSL_GUARDED_BY(mutex_);
};

// The tree of the latest earlier version that had one, and the edits since.
struct TreeOrigin {
  TreeHandle tree;
  std::string uid;
  int exponent = 0;
  std::vector<std::shared_ptr<const GraphChanges>> edits;

  std::vector<const GraphChanges*> chain() const {
    std::vector<const GraphChanges*> plain;
    plain.reserve(edits.size());
    for (const auto& edit : edits) plain.push_back(edit.get());
    return plain;
  }
};

struct Lineage {
  std::shared_ptr<const TreeOrigin> origin;  // Null if there is none.
  // For the version's own tree once that is made, and until then for the origin's. May be null.
  std::shared_ptr<RepairSlot> slot;
};

}  // namespace cutd::server
