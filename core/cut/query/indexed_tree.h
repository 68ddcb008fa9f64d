#pragma once

#include <atomic>
#include <optional>

#include "core/cut/query/tree_index.h"

namespace cutd {

// A cut tree as a cache keeps it: with an index that is made when the first query needs it.
// Thread-safe.
class IndexedTree {
 public:
  explicit IndexedTree(CutTree tree) : tree_(std::move(tree)) {}

  const CutTree& tree() const { return tree_; }

  // The first caller makes the index while the others wait. If it fails, the next one tries.
  absl::StatusOr<const TreeIndex*> Index(const Context& context = {}) const;
  // If so, Index() returns at once.
  bool indexed() const { return indexed_.load(std::memory_order_acquire); }

  size_t bytes() const;

 private:
  const CutTree tree_;
  mutable std::atomic<bool> indexing_ = false;  // Whoever sets it alone may write index_.
  mutable std::optional<TreeIndex> index_;
  mutable std::atomic<bool> indexed_ = false;
};

}  // namespace cutd
