#include "core/cluster/peel/remainder.h"

#include "core/base/stoppable.h"

namespace cutd {

Remainder::Remainder(const Graph& piece, const WellConnectedRules& rules, WorkBudget budget)
    : piece_(piece),
      rules_(rules),
      budget_(budget),
      size_(piece.vertex_count()),
      heaviest_weak_cut_(HeaviestWeakCutIn(piece, size_, rules.threshold)),
      degrees_(WeightedDegrees(piece)),
      labels_(size_, 0) {}

Array<Vertex> Remainder::CutOff(std::span<const Vertex> side) {
  ++cut_count_;
  budget_.CreditCut();
  for (const Vertex v : Polled(side)) {
    assert(has(v));
    labels_[v] = cut_count_;
  }
  size_ -= side.size();
  heaviest_weak_cut_ = HeaviestWeakCutIn(piece_, size_, rules_.threshold);
  Array<Vertex> neighbours;
  for (const Vertex v : side) {
    for (Arc a = piece_.first_arc(v); a < piece_.first_arc(v + 1); ++a) {
      PollStop();
      const Vertex u = piece_.head(a);
      if (!has(u) || piece_.capacity(a) == 0) continue;
      degrees_[u] -= piece_.capacity(a);
      needs_pruning_ |= rules_.prune && degrees_[u] <= heaviest_weak_cut_;
      neighbours.push_back(u);
    }
  }
  std::ranges::sort(neighbours, Polling());
  neighbours.erase(std::unique(neighbours.begin(), neighbours.end()), neighbours.end());
  return neighbours;
}

}  // namespace cutd
