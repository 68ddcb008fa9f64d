// From a nearly cheapest flow and its prices to a start for the network simplex method.
//
// The forest is one of shortest paths to its roots in reduced costs, grown by Dijkstra's method.
// An arc that is neither empty nor full counts as of length 0, so a vertex brings along all that
// such arcs join to it. A few lengths are slightly negative, which only costs some pivots.
#pragma once

#include <queue>

#include "core/assign/cost_residuals.h"
#include "core/base/stoppable.h"

namespace cutd {

template <class F, class P>
class Crossover {
 public:
  Crossover(const CostResiduals<F>& residuals, const Array<Price>& prices)
      : residuals_(residuals),
        prices_(prices),
        potentials_(prices.size()),
        gaps_(prices.size(), kLargest<Price>) {}

  // Without its potentials.
  CostBasis<F, P> Basis() && {
    const Vertex n = prices_.size();
    basis_ = {Array<F>(residuals_.backs.size()), {}, {}, Array<Arc>(n, kNoArc)};
    basis_.order.reserve(n);
    for (Arc a = 0; a < basis_.flows.size(); ++a) {
      PollStop();
      basis_.flows[a] = residuals_.arcs[residuals_.backs[a]].room;
    }
    for (Vertex root = 0; root < n; ++root) {
      PollStop();
      if (gaps_[root] != kSettled) GrowTree(root);
    }
    return std::move(basis_);
  }

 private:
  struct Waiting {
    Price gap;
    Vertex vertex;

    bool operator<(const Waiting& other) const { return gap > other.gap; }
  };

  static constexpr Price kSettled = -kLargest<Price>;

  void GrowTree(Vertex root) {
    potentials_[root] = prices_[root];
    size_t next = basis_.order.size();
    Settle(root);
    while (true) {
      PollStop();
      if (next < basis_.order.size()) {
        Offer(basis_.order[next++]);
      } else if (waiting_.empty()) {
        return;
      } else {
        if (gaps_[waiting_.top().vertex] != kSettled) Settle(waiting_.top().vertex);
        waiting_.pop();
        if (!waiting_.empty()) residuals_.Prefetch(waiting_.top().vertex);
      }
    }
  }

  void Settle(Vertex v) {
    gaps_[v] = kSettled;
    residuals_.Prefetch(v);
    basis_.order.push_back(v);
  }

  // Offers v as a parent to the vertices that can send it flow.
  void Offer(Vertex v) {
    const Price potential = potentials_[v];
    const auto gap_by = [&](Arc a) {
      const auto& arc = residuals_.arcs[a];
      return arc.room > 0 ? kSettled : prices_[arc.head] - potential - arc.cost;
    };
    const auto is_better = [&](Arc a) {
      return residuals_.arcs[a].twin_has_room & (gap_by(a) < gaps_[residuals_.arcs[a].head]);
    };
    residuals_.ForArcsThat(v, is_better, [&](Arc a) {
      if (!is_better(a)) return;  // A parallel arc came first.
      const auto& arc = residuals_.arcs[a];
      const Vertex child = arc.head;
      potentials_[child] = potential + arc.cost;
      basis_.parent_arcs[child] = residuals_.origins[a];
      arc.room > 0 ? Settle(child) : waiting_.push({gaps_[child] = gap_by(a), child});
    });
  }

  const CostResiduals<F>& residuals_;
  const Array<Price>& prices_;
  CostBasis<F, P> basis_;
  Array<Price> potentials_;
  Array<Price> gaps_;  // How far the best offer leaves a potential below its price.
  std::priority_queue<Waiting, Array<Waiting>> waiting_;
};

}  // namespace cutd
