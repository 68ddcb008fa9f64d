// What is left of a piece while small sides are cut off it, one after another.
#pragma once

#include "core/cluster/peel/work_budget.h"
#include "core/cluster/prune.h"
#include "core/cluster/well_connected.h"

namespace cutd {

class Remainder {
 public:
  Remainder(const Graph& piece, const WellConnectedRules& rules, WorkBudget budget);

  const Graph& piece() const { return piece_; }
  const WorkBudget& budget() const { return budget_; }
  Vertex cut_count() const { return cut_count_; }
  Vertex size() const { return size_; }
  bool has(Vertex v) const { return labels_[v] == 0; }
  Amount degree(Vertex v) const { return degrees_[v]; }
  Amount heaviest_weak_cut() const { return heaviest_weak_cut_; }
  // Whether the rules would prune a vertex before the next cut.
  bool needs_pruning() const { return needs_pruning_; }

  // Returns the remaining vertices that had edges of some capacity to the side, sorted.
  Array<Vertex> CutOff(std::span<const Vertex> side);

  // The sides and the remainder.
  VertexSets Parts() const { return GroupByLabel(labels_); }

 private:
  const Graph& piece_;
  const WellConnectedRules& rules_;
  WorkBudget budget_;
  Vertex size_;
  Amount heaviest_weak_cut_;
  bool needs_pruning_ = false;
  Array<Amount> degrees_;
  Array<Vertex> labels_;  // 0 in the remainder, else the number of the cut that took the vertex.
  Vertex cut_count_ = 0;
};

}  // namespace cutd
