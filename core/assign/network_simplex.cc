// The primal network simplex method, with strongly feasible trees and block pricing.
//
// Every vertex starts on an artificial arc to an extra root. An arc outside the tree is stored in
// the direction in which it has room, so pricing reads no state: any negative reduced cost will do.
// A pivot shifts the potentials of the smaller part of the tree, and nodes are renumbered in
// preorder now and then, which keeps that walk in the cache.
#include <cmath>

#include "core/assign/cost_problem.h"
#include "core/assign/threaded_tree.h"

namespace cutd {
namespace {

template <class F, class P>
class NetworkSimplex {
 public:
  NetworkSimplex(const CostProblem<F, P>& problem, Counters& counters)
      : problem_(problem),
        counters_(counters),
        tree_(problem.supplies.size() + 1),
        block_(std::max(16.0, 1.5 * std::sqrt(problem.arcs.size()))) {
    AddArtificialArcs();
    AddArcsInMixedOrder();
  }

  CostSolution<F, P> Solve(const Context& context) {
    for (Arc a = 0; !context.stopped() && (a = FindEnteringArc()) != kNoArc;) {
      Pivot(a);
      if (shifted_ > 16 * (priced_.size() + tree_.size[0])) Renumber();
    }
    return Solution();
  }

 private:
  struct PricedArc {
    Vertex from;
    Vertex to;
    P cost;
  };
  struct ArcState {
    F capacity;
    Arc given : 31;  // Its place in the problem,
    Arc turned : 1;  // and whether it is stored against its direction there.
  };
  // A node's arc to its parent.
  struct Link {
    P room_up;
    P room_down;
    Arc arc;  // kNoArc if it is artificial.
  };

  void AddArtificialArcs() {
    constexpr P kUnlimited = kLargest<P> / 2;
    const Vertex n = problem_.supplies.size();
    const P dear = (problem_.largest_cost + 1) * (n + 1);
    links_.assign(n + 1, {0, 0, kNoArc});
    potentials_.assign(n + 1, 0);
    nodes_.resize(n);
    for (Vertex v = 0; v < n; ++v) {
      const P supply = problem_.supplies[v];
      nodes_[v] = v + 1;
      links_[v + 1] = {supply < 0 ? -supply : kUnlimited, supply < 0 ? kUnlimited : supply, kNoArc};
      potentials_[v + 1] = supply < 0 ? dear : 0;
    }
  }

  // Files list arcs by tail, but a block should offer a choice from all over the network.
  void AddArcsInMixedOrder() {
    const size_t count = problem_.arcs.size();
    const size_t stride = std::max<size_t>(3, count / tree_.size[0]);
    priced_.reserve(count);
    states_.reserve(count);
    for (size_t first = 0; first < stride; ++first) {
      for (size_t i = first; i < count; i += stride) {
        const auto& arc = problem_.arcs[i];
        priced_.push_back({arc.tail + 1, arc.head + 1, arc.cost});
        states_.push_back({arc.capacity, static_cast<Arc>(i), 0});
      }
    }
  }

  P ReducedCost(const PricedArc& arc) const {
    return arc.cost + potentials_[arc.from] - potentials_[arc.to];
  }

  // The best arc of the first block that has any.
  Arc FindEnteringArc() {
    Arc best = kNoArc;
    P least = 0;
    for (size_t left = priced_.size(); left > 0 && best == kNoArc;) {
      const size_t count = std::min({block_, left, priced_.size() - cursor_});
      for (size_t a = cursor_; a < cursor_ + count; ++a) {
        if (const P reduced = ReducedCost(priced_[a]); reduced < least) [[unlikely]] {
          least = reduced;
          best = a;
        }
      }
      left -= count;
      cursor_ = cursor_ + count == priced_.size() ? 0 : cursor_ + count;
      counters_.arcs_scanned += count;
    }
    return best;
  }

  // The tree stays strongly feasible if the last arc that blocks, going round from the join,
  // leaves.
  void Pivot(Arc entering) {
    const auto [from, to, cost] = priced_[entering];
    P down = states_[entering].capacity;
    P up = kLargest<P>;
    Vertex blocks_down = kNoVertex;
    Vertex blocks_up = kNoVertex;
    Vertex join = from;
    for (Vertex v = to; v != join;) {
      if (tree_.size[join] < tree_.size[v]) {
        if (links_[join].room_down < down) down = links_[blocks_down = join].room_down;
        join = tree_.parent[join];
      } else {
        if (links_[v].room_up <= up) up = links_[blocks_up = v].room_up;
        v = tree_.parent[v];
      }
    }
    const P amount = std::min(down, up);
    if (amount > 0) {
      SendUp(from, join, -amount);
      SendUp(to, join, amount);
    }
    const P left = states_[entering].capacity - amount;
    if (up <= down) {
      Exchange(blocks_up, to, from, join, {amount, left, entering});
    } else if (blocks_down != kNoVertex) {
      Exchange(blocks_down, from, to, join, {left, amount, entering});
    } else {
      Turn(entering);
    }
    ++counters_.augmentations;
  }

  void SendUp(Vertex v, Vertex join, P amount) {
    for (; v != join; v = tree_.parent[v]) {
      links_[v].room_up -= amount;
      links_[v].room_down += amount;
    }
  }

  void Turn(Arc a) {
    priced_[a] = {priced_[a].to, priced_[a].from, -priced_[a].cost};
    states_[a].turned ^= 1;
  }

  // Of a tree arc, in the direction in which it is stored.
  P FlowOfLink(Vertex v) const {
    return priced_[links_[v].arc].from == v ? links_[v].room_down : links_[v].room_up;
  }

  // The arc above `top` leaves the tree, and `link` joins `inner`, below it, to `outer`.
  void Exchange(Vertex top, Vertex inner, Vertex outer, Vertex join, Link link) {
    if (links_[top].arc != kNoArc && FlowOfLink(top) > 0) Turn(links_[top].arc);
    const P reduced = ReducedCost(priced_[link.arc]);
    Shift(top, priced_[link.arc].to == inner ? reduced : -reduced);
    for (Vertex v = inner;; v = tree_.parent[v]) {
      std::swap(link, links_[v]);
      if (v == top) break;
      std::swap(link.room_up, link.room_down);
    }
    tree_.Rehang(top, inner, outer, join);
  }

  // Raises the subtree's potentials against the others.
  void Shift(Vertex top, P rise) {
    const Vertex inside = tree_.size[top];
    const Vertex outside = tree_.size[0] - inside;
    P* const potentials = potentials_.data();
    // Lowering the others moves the root's potential, which must not stray far.
    if (inside <= outside || potentials[0] > kLargest<P> / 8 || potentials[0] < -kLargest<P> / 8) {
      tree_.ForStretch(top, tree_.last[top], inside, [=](Vertex v) { potentials[v] += rise; });
    } else {
      tree_.ForStretch(tree_.next[tree_.last[top]], tree_.previous[top], outside,
                       [=](Vertex v) { potentials[v] -= rise; });
    }
    shifted_ += std::min(inside, outside);
  }

  void Renumber() {
    const Array<Vertex> numbers = tree_.Renumber();
    ThreadedTree::Permute(numbers, links_);
    ThreadedTree::Permute(numbers, potentials_);
    for (PricedArc& arc : priced_) arc = {numbers[arc.from], numbers[arc.to], arc.cost};
    for (Vertex& node : nodes_) node = numbers[node];
    shifted_ = 0;
  }

  CostSolution<F, P> Solution() const {
    CostSolution<F, P> solution{.flows = Array<F>(states_.size())};
    for (const ArcState& arc : states_) solution.flows[arc.given] = arc.turned ? arc.capacity : 0;
    for (const Vertex node : nodes_) {
      solution.potentials.push_back(potentials_[node] - potentials_[0]);
      if (const Link& link = links_[node]; link.arc == kNoArc) {
        solution.feasible &= std::min(link.room_up, link.room_down) == 0;
      } else {
        const ArcState& arc = states_[link.arc];
        solution.flows[arc.given] += arc.turned ? -FlowOfLink(node) : FlowOfLink(node);
      }
    }
    return solution;
  }

  const CostProblem<F, P>& problem_;
  Counters& counters_;
  ThreadedTree tree_;
  Array<Link> links_;
  Array<P> potentials_;
  Array<Vertex> nodes_;  // By vertex.
  Array<PricedArc> priced_;
  Array<ArcState> states_;
  const size_t block_;
  size_t cursor_ = 0;
  size_t shifted_ = 0;  // Potentials changed since the nodes were numbered.
};

}  // namespace

template <class F, class P>
CostSolution<F, P> SolveByNetworkSimplex(const CostProblem<F, P>& problem, Counters& counters,
                                         const Context& context) {
  return NetworkSimplex<F, P>(problem, counters).Solve(context);
}

template CostSolution<int32_t, int64_t> SolveByNetworkSimplex(const CostProblem<int32_t, int64_t>&,
                                                              Counters&, const Context&);
template CostSolution<int64_t, int64_t> SolveByNetworkSimplex(const CostProblem<int64_t, int64_t>&,
                                                              Counters&, const Context&);
template CostSolution<Amount, Amount> SolveByNetworkSimplex(const CostProblem<Amount, Amount>&,
                                                            Counters&, const Context&);

}  // namespace cutd
