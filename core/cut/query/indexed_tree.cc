#include "core/cut/query/indexed_tree.h"

#include <absl/cleanup/cleanup.h>

#include <chrono>
#include <thread>

#include "core/base/status.h"
#include "core/base/stoppable.h"

namespace cutd {

absl::StatusOr<const TreeIndex*> IndexedTree::Index(const Context& context) const {
  return Stoppable(context, [&]() -> absl::StatusOr<const TreeIndex*> {
    while (!indexed()) {
      PollStop();
      if (indexing_.exchange(true, std::memory_order_acquire)) {
        // Blocking would keep this caller from seeing that it was stopped.
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
        continue;
      }
      const absl::Cleanup let_others_try = [&] {
        indexing_.store(false, std::memory_order_release);
      };
      if (indexed()) break;
      CUTD_ASSIGN_OR_RETURN(index_, TreeIndex::Make(tree_, context));
      indexed_.store(true, std::memory_order_release);
    }
    return &*index_;
  });
}

size_t IndexedTree::bytes() const {
  return BytesOf(tree_.parents) + BytesOf(tree_.weights) + BytesOf(tree_.terminals) +
         BytesOf(tree_.homes) + (indexed() ? index_->bytes() : 0);
}

}  // namespace cutd
