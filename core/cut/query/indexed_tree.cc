#include "core/cut/query/indexed_tree.h"

#include <chrono>
#include <thread>

#include "core/base/status.h"

namespace cutd {

absl::StatusOr<const TreeIndex*> IndexedTree::Index(const Context& context) const {
  while (!indexed()) {
    CUTD_RETURN_IF_ERROR(context.CheckStop());
    // Waiting on the lock itself would keep a caller from seeing that it was stopped.
    const std::unique_lock lock(mutex_, std::try_to_lock);
    if (!lock) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    } else if (!indexed()) {
      CUTD_ASSIGN_OR_RETURN(index_, TreeIndex::Make(tree_, context));
      indexed_.store(true, std::memory_order_release);
    }
  }
  return &*index_;
}

size_t IndexedTree::bytes() const {
  return BytesOf(tree_.parents) + BytesOf(tree_.weights) + BytesOf(tree_.terminals) +
         BytesOf(tree_.homes) + (indexed() ? index_->bytes() : 0);
}

}  // namespace cutd
