// The primal network simplex method, with strongly feasible trees and block pricing.
//
// Without a basis, every vertex starts on an artificial arc to an extra root. An arc outside the
// tree is stored in the direction in which it has room, so pricing reads no state: any negative
// reduced cost will do. A pivot shifts the potentials of the smaller part of the tree, and nodes
// are renumbered in preorder now and then, which keeps that walk in the cache.
//
// A dense network needs few of its arcs. So only a shortlist of the cheapest is priced until it
// offers no pivot, and then those of the others that do are added to it.
#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>

#include "core/assign/cost_problem.h"
#include "core/assign/threaded_tree.h"
#include "core/base/stoppable.h"

namespace cutd {
namespace {

template <class F, class P>
class NetworkSimplex {
 public:
  NetworkSimplex(const CostProblem<F, P>& problem, uint64_t work_limit, Counters& counters)
      : problem_(problem),
        work_limit_(work_limit),
        counters_(counters),
        links_(problem.supplies.size() + 1, {kUnlimited, 0, kNoArc}),
        potentials_(links_.size(), 0),
        nodes_(problem.supplies.size()) {}

  std::optional<CostSolution<F, P>> Solve(const CostBasis<F, P>* basis) {
    // Near the optimum, there is little to gain from a wide choice.
    const double block_factor = basis ? 0.6 : 1.5;
    basis ? PlantForest(*basis) : PlantStar();
    AddArcsInMixedOrder(basis ? problem_.largest_cost : ShortlistCost());
    if (basis && !AdoptFlows(*basis)) return std::nullopt;
    do {
      block_ = std::max(16.0, block_factor * std::sqrt(listed_));
      for (Arc a = FindEnteringArc(); a != kNoArc; a = FindEnteringArc()) {
        if (GivesUp()) return std::nullopt;
        Pivot(a, 0);
      }
    } while (ExtendShortlist());
    return Solution();
  }

 private:
  using Flow = Sum<F>;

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
    Flow room_up;
    Flow room_down;
    Arc arc;  // kNoArc if it is artificial.
  };

  static constexpr Flow kUnlimited = kLargest<Flow> / 2;

  bool GivesUp() const { return work_ > work_limit_; }

  void PlantStar() {
    const Vertex n = nodes_.size();
    const P dear = problem_.path_cost + 1;
    tree_.Assign(Array<Vertex>(n + 1, 0));
    for (Vertex v = 0; v < n; ++v) {
      PollStop();
      const Flow supply = problem_.supplies[v];
      nodes_[v] = v + 1;
      links_[v + 1] = {supply < 0 ? -supply : kUnlimited, supply < 0 ? kUnlimited : supply, kNoArc};
      potentials_[v + 1] = supply < 0 ? dear : 0;
    }
  }

  // Hangs the forest's roots on artificial arcs without flow, and numbers the nodes in preorder.
  void PlantForest(const CostBasis<F, P>& basis) {
    const Vertex n = nodes_.size();
    const auto parent_of = [&](Vertex v) {
      const Arc a = basis.parent_arcs[v];
      return a == kNoArc ? n : problem_.arcs[a].tail ^ problem_.arcs[a].head ^ v;
    };
    Array<Vertex> sizes(n + 1, 1);
    for (Vertex i = n; i-- > 0;) {
      PollStop();
      sizes[parent_of(basis.order[i])] += sizes[basis.order[i]];
    }
    Array<Vertex> next_child(n + 1, 1);
    Array<Vertex> parents(n + 1);
    for (const Vertex v : Polled(basis.order)) {
      const Vertex parent = parent_of(v);
      const Vertex node = nodes_[v] = next_child[parent];
      next_child[parent] += sizes[v];
      next_child[v] = node + 1;
      parents[node] = parent == n ? 0 : nodes_[parent];
      if (parent == n) {
        potentials_[node] = basis.potentials[v];
      } else {
        const auto& arc = problem_.arcs[basis.parent_arcs[v]];
        potentials_[node] = potentials_[parents[node]] + (arc.head == v ? arc.cost : -arc.cost);
      }
    }
    tree_.Assign(std::move(parents));
  }

  // The cost that about eight arcs for each vertex stay within, going by a sample.
  P ShortlistCost() const {
    constexpr size_t kSamples = 1024;
    const size_t count = problem_.arcs.size();
    const size_t wanted = 8 * nodes_.size();
    if (count < std::max(2 * wanted, kSamples)) return problem_.largest_cost;
    std::array<P, kSamples> costs;
    for (size_t i = 0; i < kSamples; ++i) costs[i] = problem_.arcs[i * 2654435761 % count].cost;
    const auto quantile = costs.begin() + kSamples * wanted / count;
    std::ranges::nth_element(costs, quantile);
    return *quantile;
  }

  // Files list arcs by tail, but a block should offer a choice from all over the network.
  void AddArcsInMixedOrder(P shortlist_cost) {
    const size_t count = problem_.arcs.size();
    const size_t stride = std::max<size_t>(3, count / tree_.size[0]);
    priced_.resize(count);
    states_.resize(count);
    size_t rest = count;
    for (size_t first = 0; first < stride; ++first) {
      for (size_t i = first; i < count; i += stride) {
        PollStop();
        const auto& arc = problem_.arcs[i];
        const bool cheap = arc.cost <= shortlist_cost;
        const size_t a = cheap ? listed_ : rest - 1;
        listed_ += cheap;
        rest -= !cheap;
        priced_[a] = {nodes_[arc.tail], nodes_[arc.head], arc.cost};
        states_[a] = {arc.capacity, static_cast<Arc>(i), 0};
      }
    }
  }

  // Adds the arcs that could enter, and says whether there were any.
  bool ExtendShortlist() {
    const size_t before = listed_;
    for (size_t a = before; a < priced_.size(); ++a) {
      PollStop();
      if (ReducedCost(priced_[a]) >= 0) continue;
      std::swap(priced_[a], priced_[listed_]);
      std::swap(states_[a], states_[listed_++]);
    }
    counters_.arcs_scanned += priced_.size() - before;
    work_ += priced_.size() - before;
    return listed_ > before;
  }

  // Empirical. In the deep trees of meshes and road maps, most pivots stay local.
  uint64_t StepsToMendAnArc() const {
    constexpr uint64_t kDeep = 64;
    uint64_t depths = 0;
    for (const Vertex size : Polled(tree_.size)) depths += size;
    const uint64_t steps = nodes_.size() / 4;
    if (depths < kDeep * nodes_.size()) return steps;
    return std::min<uint64_t>(steps, 16 * std::sqrt(priced_.size()));
  }

  // A loose arc, which is neither empty, full nor in the forest, is pivoted in at once.
  bool AdoptFlows(const CostBasis<F, P>& basis) {
    Array<std::pair<Arc, F>> loose;
    uint64_t too_cheap = 0;
    for (Arc a = 0; a < priced_.size(); ++a) {
      PollStop();
      const Arc given = states_[a].given;
      const auto& arc = problem_.arcs[given];
      const F flow = basis.flows[given];
      if (basis.parent_arcs[arc.tail] == given) {
        links_[priced_[a].from] = {arc.capacity - flow, flow, a};
      } else if (basis.parent_arcs[arc.head] == given) {
        links_[priced_[a].to] = {flow, arc.capacity - flow, a};
      } else if (flow == arc.capacity) {
        Turn(a);
      } else if (flow > 0) {
        loose.push_back({a, flow});
      }
      too_cheap += ReducedCost(priced_[a]) < 0;
    }
    if ((loose.size() + too_cheap) * StepsToMendAnArc() > work_limit_) return false;
    for (const auto& [a, flow] : loose) {
      if (GivesUp()) return false;
      const bool dear = ReducedCost(priced_[a]) > 0;
      if (dear) Turn(a);
      Pivot(a, dear ? states_[a].capacity - flow : flow);
    }
    return !GivesUp();
  }

  P ReducedCost(const PricedArc& arc) const {
    return arc.cost + (potentials_[arc.from] - potentials_[arc.to]);
  }

  // The best arc of the first block that has any.
  Arc FindEnteringArc() {
    Arc best = kNoArc;
    P least = 0;
    for (size_t left = listed_; left > 0 && best == kNoArc;) {
      PollStop();
      const size_t count = std::min({block_, left, listed_ - cursor_});
      for (size_t a = cursor_; a < cursor_ + count; ++a) {
        if (const P reduced = ReducedCost(priced_[a]); reduced < least) [[unlikely]] {
          least = reduced;
          best = a;
        }
      }
      left -= count;
      cursor_ = cursor_ + count == listed_ ? 0 : cursor_ + count;
      counters_.arcs_scanned += count;
      work_ += count;
    }
    return best;
  }

  // The entering arc has `carried` on it already. The tree stays strongly feasible if the last arc
  // that blocks, going round from the join, leaves.
  void Pivot(Arc entering, F carried) {
    PollStop();
    const auto [from, to, cost] = priced_[entering];
    const Flow room = states_[entering].capacity - carried;
    Flow down = room;
    Flow up = kLargest<Flow>;
    Vertex blocks_down = kNoVertex;
    Vertex blocks_up = kNoVertex;
    Vertex join = from;
    uint64_t length = 0;
    for (Vertex v = to; v != join; ++length) {
      PollStop();
      if (tree_.size[join] < tree_.size[v]) {
        if (links_[join].room_down < down) down = links_[blocks_down = join].room_down;
        join = tree_.parent[join];
      } else {
        if (links_[v].room_up <= up) up = links_[blocks_up = v].room_up;
        v = tree_.parent[v];
      }
    }
    const Flow amount = std::min(down, up);
    assert(amount >= 0);
    if (amount > 0) {
      SendUp(from, join, -amount);
      SendUp(to, join, amount);
    }
    const Flow left = room - amount;
    if (up <= down) {
      Exchange(blocks_up, to, from, join, {carried + amount, left, entering});
    } else if (blocks_down != kNoVertex) {
      Exchange(blocks_down, from, to, join, {left, carried + amount, entering});
    } else {
      Turn(entering);
    }
    ++counters_.augmentations;
    work_ += 8 * length;
    if (shifted_ > 16 * (priced_.size() + tree_.size[0])) Renumber();
  }

  void SendUp(Vertex v, Vertex join, Flow amount) {
    for (; v != join; v = tree_.parent[v]) {
      PollStop();
      links_[v].room_up -= amount;
      links_[v].room_down += amount;
    }
  }

  void Turn(Arc a) {
    priced_[a] = {priced_[a].to, priced_[a].from, -priced_[a].cost};
    states_[a].turned ^= 1;
  }

  // Of a tree arc, in the direction in which it is stored.
  Flow FlowOfLink(Vertex v) const {
    return priced_[links_[v].arc].from == v ? links_[v].room_down : links_[v].room_up;
  }

  // The arc above `top` leaves the tree, and `link` joins `inner`, below it, to `outer`.
  void Exchange(Vertex top, Vertex inner, Vertex outer, Vertex join, Link link) {
    if (links_[top].arc != kNoArc && FlowOfLink(top) > 0) Turn(links_[top].arc);
    const P reduced = ReducedCost(priced_[link.arc]);
    Shift(top, priced_[link.arc].to == inner ? reduced : -reduced);
    for (Vertex v = inner;; v = tree_.parent[v]) {
      PollStop();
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
    if (inside <= outside || std::max(potentials[0], -potentials[0]) > kMostPathCost<P> / 2) {
      tree_.ForStretch(top, tree_.last[top], inside, [=](Vertex v) { potentials[v] += rise; });
    } else {
      tree_.ForStretch(tree_.next[tree_.last[top]], tree_.previous[top], outside,
                       [=](Vertex v) { potentials[v] -= rise; });
    }
    shifted_ += std::min(inside, outside);
    work_ += std::min(inside, outside);
  }

  void Renumber() {
    const Array<Vertex> numbers = tree_.Renumber();
    ThreadedTree::Permute(numbers, links_);
    ThreadedTree::Permute(numbers, potentials_);
    for (PricedArc& arc : Polled(priced_)) arc = {numbers[arc.from], numbers[arc.to], arc.cost};
    for (Vertex& node : Polled(nodes_)) node = numbers[node];
    shifted_ = 0;
  }

  CostSolution<F, P> Solution() const {
    CostSolution<F, P> solution{.flows = Array<F>(states_.size())};
    for (const ArcState& arc : Polled(states_))
      solution.flows[arc.given] = arc.turned ? arc.capacity : 0;
    for (const Vertex node : Polled(nodes_)) {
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
  const uint64_t work_limit_;
  Counters& counters_;
  ThreadedTree tree_;
  Array<Link> links_;
  Array<P> potentials_;
  Array<Vertex> nodes_;  // By vertex.
  Array<PricedArc> priced_;
  Array<ArcState> states_;
  size_t listed_ = 0;  // The shortlist is the first arcs, and holds those of the tree.
  size_t block_ = 0;
  size_t cursor_ = 0;
  size_t shifted_ = 0;  // Potentials changed since the nodes were numbered.
  uint64_t work_ = 0;
};

}  // namespace

template <class F, class P>
std::optional<CostSolution<F, P>> SolveByNetworkSimplex(const CostProblem<F, P>& problem,
                                                        const CostBasis<F, P>* basis,
                                                        uint64_t work_limit, Counters& counters) {
  return NetworkSimplex<F, P>(problem, work_limit, counters).Solve(basis);
}

template std::optional<CostSolution<int32_t, int64_t>> SolveByNetworkSimplex(
    const CostProblem<int32_t, int64_t>&, const CostBasis<int32_t, int64_t>*, uint64_t, Counters&);
template std::optional<CostSolution<int64_t, int64_t>> SolveByNetworkSimplex(
    const CostProblem<int64_t, int64_t>&, const CostBasis<int64_t, int64_t>*, uint64_t, Counters&);
template std::optional<CostSolution<int32_t, Amount>> SolveByNetworkSimplex(
    const CostProblem<int32_t, Amount>&, const CostBasis<int32_t, Amount>*, uint64_t, Counters&);
template std::optional<CostSolution<Amount, Amount>> SolveByNetworkSimplex(
    const CostProblem<Amount, Amount>&, const CostBasis<Amount, Amount>*, uint64_t, Counters&);

}  // namespace cutd
