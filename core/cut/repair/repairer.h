// The loop of a repair: prove each edge that is in doubt, or else make the tree lighter. It ends,
// since each failure lowers the tree's total weight.
#pragma once

#include <memory>

#include "core/cut/repair/tree_repair.h"

namespace cutd::repair {

// All but the questions may throw GaveUp or Stopped, and the repairer is then of no use.
class Repairer {
 public:
  // For a tree of at least one vertex, and for the capacities' type in `graph`.
  static std::unique_ptr<Repairer> Make(const Graph& graph, const CutTree& tree,
                                        MemoryBudget* memory);
  virtual ~Repairer() = default;

  virtual bool SuitsTypeOf(const Graph& graph) const = 0;
  virtual bool all_proven() const = 0;
  virtual bool is_stale() const = 0;

  // If an edit lowers a capacity, all must be proven already, or else now.
  virtual void Repair(const Graph& graph, EditChain edits, bool prove_all, uint64_t work_limit,
                      const Context& context) = 0;
  virtual void Compact() = 0;
  virtual CutTree Tree(MemoryBudget* memory) const = 0;
};

}  // namespace cutd::repair
