// A tree with the proofs of its edges, and the list of the edges that are in doubt.
//
// Every change here keeps two things true. Each edge weighs as much as the cut that it makes. And
// an edge that is not in doubt has a proof whose sinks still are sinks, and whose flow has lost no
// more to lowered capacities than the edge has; or it has none, and was a minimum cut of a graph in
// which no capacity was greater. Sinks rest on
// preceding edges only, so once nothing is in doubt, the tree is a cut tree.
#pragma once

#include "core/cut/repair/proofs.h"
#include "core/cut/repair/uncross.h"
#include "core/graph/apply_edit.h"

namespace cutd::repair {

template <Capacity C>
class DoubtedTree {
 public:
  static constexpr size_t kBytesPerVertex =
      LinkedTree::kBytesPerVertex + Proofs<C>::kBytesPerVertex + 1 + 3 * sizeof(Vertex);

  DoubtedTree(const CutTree& tree, Effort& effort, MemoryBudget* memory)
      : effort_(effort), tree_(tree), proofs_(memory) {
    AddVertices(0);
  }

  const LinkedTree& tree() const { return tree_; }
  Proofs<C>& proofs() { return proofs_; }
  const Proofs<C>& proofs() const { return proofs_; }

  // Follows one edit. An infinite weight that may have turned finite stays, for the caller to set.
  void Follow(const GraphChanges& changes) {
    if (changes.factor != 1) tree_.Scale(changes.factor);
    AddVertices(changes.added_vertices);
    for (const CapacityChange& change : changes.edges) FollowChange(change);
    SettleWeights();
    if (!changes.new_indices.empty()) RemoveVertices(changes.new_indices);
  }

  void Lower(Vertex v, Amount weight) {
    const Rank was = tree_.rank(v);
    tree_.SetWeight(v, weight);
    Doubt(v);
    DoubtSinksAcross(v, was);
  }

  void Rehang(const Rehanging& change) {
    const Vertex child = change.child;
    const Vertex parent = tree_.parent(child);
    // A path that now crosses the edge did so before, or else it has an edge that moves.
    Rank first = tree_.rank(child);
    const auto move = [&](Vertex v, Vertex to) {
      if (tree_.rank(v).Precedes(first)) first = tree_.rank(v);
      tree_.Move(v, to);
      // To a lighter edge, both ends are sinks or neither is.
      if (tree_.weight(v) >= change.weight || proofs_.step_count(v) == 0) Doubt(v);
    };
    for (const Vertex v : Polled(change.movers)) move(v, tree_.parent(v) == child ? parent : child);
    if (change.turns) {
      tree_.SetRank(child, tree_.rank(parent));
      move(child, tree_.parent(parent));
      tree_.Move(parent, child);
      Doubt(child);
    }
    const Vertex lower = change.turns ? parent : child;
    tree_.SetWeight(lower, change.weight);
    Doubt(lower);
    DoubtSinksAcross(lower, first);
  }

  // Puts every edge in doubt. They are ranked and taken in the order of a breadth-first search, so
  // that an edge has preceding ones of its own weight nearby.
  void DoubtAll(const Graph& graph) {
    Array<Vertex> order;
    order.reserve(tree_.size());
    const auto reach = [&](Vertex v) {
      if (Has(v, kAboveTail)) return;
      marks_[v] |= kAboveTail;
      order.push_back(v);
    };
    reach(tree_.root());
    for (Vertex i = 0, next = 0; i < tree_.size(); ++i) {
      PollStop();
      while (i == order.size()) reach(next++);
      const Vertex v = order[i];
      for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) reach(graph.head(a));
    }
    for (const Vertex v : Polled(order)) {
      marks_[v] &= ~kAboveTail;
      tree_.SetWeight(v, tree_.weight(v));
      Doubt(v);
    }
  }

  void Doubt(Vertex v) {
    if (Has(v, kDoubted)) return;
    marks_[v] |= kDoubted;
    doubts_.push_back(v);
  }

  // Takes an edge out of doubt, for the caller to prove. kNoVertex if there is none.
  Vertex TakeDoubt() {
    while (taken_ < doubts_.size()) {
      const Vertex v = doubts_[taken_++];
      marks_[v] &= ~kDoubted;
      if (2 * taken_ > doubts_.size()) {
        doubts_.erase(doubts_.begin(), doubts_.begin() + std::exchange(taken_, 0));
      }
      if (tree_.weight(v) > 0) return v;
      proofs_.Restart(v);
    }
    return kNoVertex;
  }

 private:
  using Step = typename Proofs<C>::Step;
  enum Mark : uint8_t {
    kDoubted = 1,
    kReweighed = 2,
    kAboveTail = 4,
    kAboveHead = 8,
    kOnPath = 16
  };
  static constexpr uint64_t kWorkOfLink = 3;  // Following one may miss the cache.

  struct Reweighed {
    Vertex edge;
    Rank was;
  };

  bool Has(Vertex v, Mark mark) const { return (marks_[v] & mark) != 0; }

  void AddVertices(Vertex count) {
    tree_.AddVertices(count);
    proofs_.Resize(tree_.size());
    marks_.resize(tree_.size(), 0);
  }

  // Climbs from both ends in turn, so it takes time for the path and not for the tree's depth.
  Vertex CommonAncestor(Vertex tail, Vertex head) {
    std::array<std::pair<Vertex, Mark>, 2> climbs = {{{tail, kAboveTail}, {head, kAboveHead}}};
    Vertex met = kNoVertex;
    for (list_.clear(); met == kNoVertex; std::swap(climbs[0], climbs[1])) {
      auto& [v, mark] = climbs[0];
      if (v == kNoVertex) continue;
      if (Has(v, climbs[1].second)) met = v;
      marks_[v] |= mark;
      list_.push_back(std::exchange(v, tree_.parent(v)));
    }
    for (const Vertex v : list_) marks_[v] &= ~(kAboveTail | kAboveHead);
    effort_.Spend(kWorkOfLink * list_.size());
    return met;
  }

  // A graph edge crosses the cuts on the tree's path between its ends. If it gets lighter, those
  // cuts lose as much as any can, so their proofs stand.
  void FollowChange(const CapacityChange& change) {
    const Vertex ancestor = CommonAncestor(change.tail, change.head);
    list_.clear();
    for (Vertex v : {change.tail, change.head}) {
      for (; v != ancestor; v = tree_.parent(v)) list_.push_back(v);
    }
    for (const Vertex v : list_) {
      Rank rank = tree_.rank(v);
      if (!Has(v, kReweighed)) reweighed_.push_back({v, rank});
      marks_[v] |= kReweighed | kOnPath;
      const bool infinite = rank.weight == kInfinite || change.after == kInfinite;
      if (infinite || change.after > change.before) Doubt(v);
      rank.weight = infinite ? kInfinite : rank.weight + change.after - change.before;
      tree_.SetRank(v, rank);
    }
    if (change.after < change.before) {
      DoubtFlowAbove(change.tail, change.head, change.after);
      DoubtFlowAbove(change.head, change.tail, change.after);
    }
    for (const Vertex v : list_) marks_[v] &= ~kOnPath;
  }

  void SettleWeights() {
    for (const auto& [v, was] : Polled(reweighed_)) {
      marks_[v] &= ~kReweighed;
      if (tree_.weight(v) != was.weight) tree_.SetWeight(v, tree_.weight(v));
    }
    for (const auto& [v, was] : reweighed_) {
      if (tree_.weight(v) < was.weight) DoubtSinksAcross(v, was);
    }
    reweighed_ = {};
  }

  void DoubtFlowAbove(Vertex tail, Vertex head, Amount capacity) {
    DoubtProofsInto(head, [&](const Step& step) {
      // A proof of an infinite cut rests on its infinite edges, whatever amounts it sends.
      return step.tail == tail && !Has(step.owner, kOnPath) &&
             (step.amount > capacity || tree_.weight(step.owner) == kInfinite);
    });
  }

  // The edge has fallen behind others in the order, whose proofs may have had sinks beyond it. Of
  // such a proof, the sink or the parent lies below the edge and is joined to it by preceding
  // edges.
  void DoubtSinksAcross(Vertex edge, Rank was) {
    const Rank now = tree_.rank(edge);
    const auto has_passed = [&](Vertex v) {
      return was.Precedes(tree_.rank(v)) && tree_.rank(v).Precedes(now);
    };
    list_.assign(1, edge);
    while (!list_.empty()) {
      const Vertex v = list_.pop_back();
      DoubtProofsInto(v,
                      [&](const Step& step) { return step.into_sink && has_passed(step.owner); });
      tree_.ForEachChild(v, [&](Vertex child) {
        effort_.Spend(kWorkOfLink);
        if (has_passed(child)) Doubt(child);
        if (tree_.rank(child).Precedes(now)) list_.push_back(child);
      });
    }
  }

  template <class Broken>
  void DoubtProofsInto(Vertex v, Broken broken) {
    const auto doubt = [&](Vertex owner) { Doubt(owner); };
    effort_.Spend(kWorkOfLink * proofs_.FindOwners(v, broken, doubt));
  }

  // The vertices have no edges left, so any cut may have them on either side.
  void RemoveVertices(std::span<const Vertex> new_indices) {
    const auto new_count = tree_.size() - std::ranges::count(new_indices, kNoVertex);
    if (new_count == 0) throw GaveUp();
    if (new_indices[tree_.root()] == kNoVertex) ReplaceRoot(new_indices);
    list_.clear();
    tree_.AppendSubtree(tree_.root(), list_);
    for (const Vertex v : Polled(list_)) {  // From the top down.
      const Vertex parent = tree_.parent(v);
      if (parent == kNoVertex || new_indices[parent] != kNoVertex) continue;
      tree_.Move(v, tree_.parent(parent));
      Doubt(v);
    }
    tree_.Renumber(new_indices, new_count);
    proofs_.Renumber(new_indices, new_count);
    effort_.Spend(kWorkOfLink * new_count);
    marks_.assign(new_count, 0);
    for (const Vertex v : std::exchange(doubts_, {})) {  // None has been taken.
      if (new_indices[v] != kNoVertex) Doubt(new_indices[v]);
    }
  }

  // Of the vertices that stay and have only removed ones above them, the heaviest becomes the root.
  void ReplaceRoot(std::span<const Vertex> new_indices) {
    const Vertex old_root = tree_.root();
    Vertex best = kNoVertex;
    for (list_.assign(1, old_root); !list_.empty();) {
      tree_.ForEachChild(list_.pop_back(), [&](Vertex v) {
        if (new_indices[v] == kNoVertex) return list_.push_back(v);
        if (best == kNoVertex || tree_.weight(v) > tree_.weight(best)) best = v;
      });
    }
    tree_.Move(best, kNoVertex);
    tree_.Move(old_root, best);
    proofs_.Restart(best);
  }

  Effort& effort_;
  LinkedTree tree_;
  Proofs<C> proofs_;
  Array<uint8_t> marks_;
  Array<Vertex> doubts_;  // A queue.
  size_t taken_ = 0;
  Array<Reweighed> reweighed_;
  Array<Vertex> list_;
};

}  // namespace cutd::repair
