// Keeps a cut tree current as its graph is edited.
//
// Each tree edge has a flow that proves it minimum. An edit reweighs the tree's paths between the
// ends of its edges, and puts in doubt the proofs that it breaks. Each is mended from what is left
// of its flow. Where that shows a lighter cut, the tree is rehung around it. So a repair costs what
// the edit disturbs, plus a copy of the tree. One that outlasts a quarter of a build gives way to
// one. docs/edits.md has the method, and doubted_tree.h its invariants.
//
// The builder leaves no proofs. Edits that only raise capacities need none but those of their own
// paths. The rest are made by Upkeep(), which costs several builds and is meant to run while nobody
// waits. Until then an edit that lowers a capacity has its tree built anew, unless the graph is
// tiny.
//
// Hartmann and Wagner, "Dynamic Gomory-Hu Tree Construction - fast and simple", 2013, show which
// cuts an edit can change. The proofs confine the work further.
#pragma once

#include <memory>
#include <span>

#include "core/base/context.h"
#include "core/cut/cut_tree.h"
#include "core/graph/apply_edit.h"

namespace cutd {

namespace repair {
class Repairer;
}  // namespace repair

// The edits from one version to a later one, in order.
using EditChain = std::span<const GraphChanges* const>;

struct UpdatedTree {
  CutTree tree;
  bool repaired = false;  // Otherwise it was built anew.
};

// What is known of one tree beyond its edges. A new one knows nothing, and so suits any tree.
// Not thread-safe. It holds its own reservations.
class TreeRepair {
 public:
  // If it must `insist`, a repair gives way only for lack of memory, however long it takes.
  explicit TreeRepair(bool insist = false);
  TreeRepair(TreeRepair&&) noexcept;
  TreeRepair& operator=(TreeRepair&&) noexcept;
  ~TreeRepair();

  // The tree of `graph`, which `edits` made of the version whose tree is `old`. What is known is
  // then of the new tree, or nothing if this fails. It is the same at any thread count.
  absl::StatusOr<UpdatedTree> Update(const Graph& graph, const CutTree& old, EditChain edits,
                                     const Context& context = {});

  // Makes or compacts the proofs of the last tree. If they take too much work or memory, it leaves
  // none, which is no failure.
  absl::Status Upkeep(const Graph& graph, const CutTree& tree, const Context& context = {});
  // Whether that is likely to pay.
  bool wants_upkeep() const { return wants_upkeep_; }

 private:
  bool insist_;
  bool wants_upkeep_ = false;
  uint64_t build_scans_ = 0;  // The arcs that the last build scanned.
  uint64_t builds_in_a_row_ = 0;
  std::unique_ptr<repair::Repairer> repairer_;
};

// Whether edits of this size are mostly repaired, given proofs.
bool IsSmallEdit(const Graph& graph, EditChain edits);

}  // namespace cutd
