// Two search trees in a residual network, after Boykov and Kolmogorov: one of vertices that the
// sources reach, and one of vertices that reach a sink. Either is complete once its front is empty.
//
// A vertex that loses the arc to its parent searches for the nearest vertex that still has a root,
// through its own descendants if need be, and the way between them is turned around. All else that
// hung on it stays as it is, which spares taking a hub's subtree apart.
//
// Time goes only where the trees have been. Not thread-safe.
#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/array.h"
#include "core/base/counters.h"
#include "core/base/stoppable.h"
#include "core/graph/types.h"

namespace cutd {

enum class Tree : uint8_t { kNeverSeen, kSource, kSink, kNone };

// `Arcs` is the residual network: begin(v), end(v), head(a) and twin(a); See(v), which comes before
// any other use of v; Row(v), whose open(a) and twin_open(a) hold until the next push;
// residual(v, a); and Push(v, a, amount), which says whether the arc is still open.
template <class Arcs>
class TreePair {
 public:
  using C = typename Arcs::Value;
  static constexpr size_t kBytesPerVertex = 48;

  // The trees must be empty.
  void MakeRoom(Vertex vertex_count) {
    if (trees_.size() >= vertex_count) return;
    trees_.assign(vertex_count, Tree::kNeverSeen);
    nodes_ = Array<Node>(vertex_count);
  }

  void Clear() {
    for (const Vertex v : Polled(seen_)) trees_[v] = Tree::kNeverSeen;
    seen_.clear();
    orphans_.clear();
    for (Front& front : fronts_) front.Clear();
  }

  Tree tree(Vertex v) const { return trees_[v]; }
  const Array<Vertex>& seen() const { return seen_; }
  bool complete(Tree tree) const { return fronts_[tree == Tree::kSink].empty(); }
  // How many arcs its growth has scanned.
  uint64_t growth(Tree tree) const { return fronts_[tree == Tree::kSink].scanned; }

  // Makes a root of a vertex that is in no tree. It has a number of the caller's choice.
  void Plant(Vertex v, Tree tree, uint32_t number) { Hang(v, tree, kRoot, number); }

  // Scans the next vertex of a front. A neighbour in no tree joins this one, unless claim(w) plants
  // it and returns true. For an open arc between the trees it calls bridge(tail, arc), which sends
  // flow and returns whether to go on.
  template <Tree kTree, class Claim, class Bridge>
  void Grow(const Claim& claim, const Bridge& bridge) {
    constexpr bool kAlong = kTree == Tree::kSource;
    const Vertex v = fronts_[!kAlong].Pop();
    if (trees_[v] != kTree) return;
    const Arc end = arcs.end(v);
    fronts_[!kAlong].scanned += end - arcs.begin(v) + 1;
    counters.arcs_scanned += end - arcs.begin(v);
    auto row = arcs.Row(v);
    for (Arc a = arcs.begin(v); a < end; ++a) {
      const Vertex w = arcs.head(a);
      while (trees_[w] != kTree && (kAlong ? row.open(a) : row.twin_open(a))) {
        if (trees_[w] == (kAlong ? Tree::kSink : Tree::kSource)) {
          if (!bridge(kAlong ? v : w, kAlong ? a : arcs.twin(a)) || trees_[v] != kTree) return;
          row = arcs.Row(v);
        } else if (!claim(w)) {
          Hang(w, kTree, v, a);
          break;
        }
      }
    }
  }

  // The number of v's root. Lowers `amount` to what fits between the two.
  template <Tree kTree>
  uint32_t Narrow(Vertex v, C& amount) const {
    for (; nodes_[v].parent != kRoot; v = nodes_[v].parent) {
      const auto [tail, arc] = LinkOf<kTree>(v);
      amount = std::min(amount, arcs.residual(tail, arc));
    }
    return nodes_[v].down;
  }

  // Sends flow between v and its root. Mend<kTree> must come before the next use of that tree.
  template <Tree kTree>
  void Send(Vertex v, C amount) {
    for (Vertex parent = nodes_[v].parent; parent != kRoot; parent = nodes_[v = parent].parent) {
      PollStop();
      const auto [tail, arc] = LinkOf<kTree>(v);
      ++counters.pushes;
      if (!arcs.Push(tail, arc, amount)) Orphan(v);
    }
  }

  // A root is one no longer, or leaves its tree altogether. These too call for a Mend.
  void Orphan(Vertex v) {
    nodes_[v].parent = kOrphan;
    orphans_.push_back(v);
  }
  void Uproot(Vertex v) { OrphanChildren(v, std::exchange(trees_[v], Tree::kNone)); }

  // Finds each orphan a root, or takes it out. Those nearest the old root go first.
  template <Tree kTree>
  void Mend() {
    rooted_ = ++clock_;
    while (!orphans_.empty()) {
      const Vertex v = orphans_.pop_back();
      if (trees_[v] != kTree || nodes_[v].parent != kOrphan || Adopt<kTree>(v)) continue;
      for (const Step& step : Polled(steps_)) trees_[step.vertex] = Tree::kNone;
      for (const Step& step : Polled(steps_)) OrphanChildren(step.vertex, kTree);
    }
  }

  size_t bytes() const {
    return BytesOf(trees_) + BytesOf(nodes_) + BytesOf(seen_) + BytesOf(orphans_) +
           BytesOf(steps_) + fronts_[0].bytes() + fronts_[1].bytes();
  }

  Arcs arcs;
  Counters counters;

 private:
  static constexpr Vertex kRoot = kNoVertex;
  static constexpr Vertex kOrphan = kNoVertex - 1;

  struct Node {
    uint64_t mark;  // rooted_ if it is known to have a root, or the last search that reached it.
    Vertex parent;
    Arc down;    // From the parent.
    Arc passed;  // How many of its arcs the search for its last parent went by.
  };

  struct Step {
    Vertex vertex;
    uint32_t from;  // The step that led here,
    Arc arc;        // and by which arc.
  };

  // A queue of the vertices whose arcs are yet to be scanned.
  struct Front {
    Array<Vertex> now;
    Array<Vertex> next;
    size_t done = 0;
    uint64_t scanned = 0;

    bool empty() const { return done == now.size() && next.empty(); }
    size_t bytes() const { return BytesOf(now) + BytesOf(next); }
    void Clear() { now.clear(), next.clear(), done = scanned = 0; }
    Vertex Pop() {
      if (done == now.size()) std::swap(now, next), next.clear(), done = 0;
      return now[done++];
    }
  };

  // The tail and the arc by which flow passes between v and its parent.
  template <Tree kTree>
  std::pair<Vertex, Arc> LinkOf(Vertex v) const {
    if (kTree == Tree::kSource) return {nodes_[v].parent, nodes_[v].down};
    return {v, arcs.twin(nodes_[v].down)};
  }

  [[gnu::always_inline]] void Hang(Vertex v, Tree tree, Vertex parent, Arc down) {
    if (trees_[v] == Tree::kNeverSeen) {
      PollStop();
      seen_.push_back(v);
      arcs.See(v);
    }
    trees_[v] = tree;
    nodes_[v] = {.parent = parent, .down = down};
    fronts_[tree == Tree::kSink].next.push_back(v);
  }

  void OrphanChildren(Vertex v, Tree tree) {
    counters.arcs_scanned += arcs.end(v) - arcs.begin(v);
    for (Arc a = arcs.begin(v), end = arcs.end(v); a < end; ++a) {
      const Vertex w = arcs.head(a);
      if (trees_[w] == tree && nodes_[w].parent == v) Orphan(w);
    }
  }

  // Marks the way, so that it is not walked again in this Mend.
  bool HasRoot(Vertex v, uint64_t search) {
    Node* const nodes = nodes_.data();
    Vertex top = v;
    for (; nodes[top].mark != rooted_ && nodes[top].parent != kRoot; top = nodes[top].parent) {
      if (nodes[top].parent == kOrphan || nodes[top].mark == search) return false;
    }
    for (; v != top; v = nodes[v].parent) nodes[v].mark = rooted_;
    return true;
  }

  // If this fails, none of steps_ has a way to a root within the tree.
  template <Tree kTree>
  bool Adopt(Vertex orphan) {
    ++counters.relabels;
    const Tree* const trees = trees_.data();
    const uint64_t search = nodes_[orphan].mark = ++clock_;
    steps_.clear();
    steps_.push_back({orphan, 0, 0});
    for (uint32_t index = 0; index < steps_.size(); ++index) {
      PollStop();
      const Vertex v = steps_[index].vertex;
      const auto row = arcs.Row(v);
      const Arc first = arcs.begin(v);
      const Arc end = arcs.end(v);
      Arc a = first + nodes_[v].passed;
      for (Arc left = end - first; left > 0; --left, a = a + 1 == end ? first : a + 1) {
        const Vertex w = arcs.head(a);
        if (trees[w] != kTree || !(kTree == Tree::kSink ? row.open(a) : row.twin_open(a))) continue;
        if (nodes_[w].mark == search) continue;
        if (HasRoot(w, search)) {
          counters.arcs_scanned += end - first - left + 1;
          nodes_[v].passed = a - first;
          return TurnAround(index, a), true;
        }
        nodes_[w].mark = search;
        steps_.push_back({w, index, a});
      }
      counters.arcs_scanned += end - first;
    }
    return false;
  }

  // Hangs a step's vertex by its arc `up`, and from it the way back to the orphan.
  void TurnAround(uint32_t index, Arc up) {
    for (;; up = steps_[index].arc, index = steps_[index].from) {
      Node& node = nodes_[steps_[index].vertex];
      node.parent = arcs.head(up);
      node.down = arcs.twin(up);
      node.mark = rooted_;
      if (index == 0) return;
    }
  }

  Array<Tree> trees_;  // By vertex.
  Array<Node> nodes_;  // By vertex, while it is in a tree.
  std::array<Front, 2> fronts_;
  Array<Vertex> seen_;
  Array<Vertex> orphans_;
  Array<Step> steps_;
  uint64_t clock_ = 0;
  uint64_t rooted_ = 0;
};

}  // namespace cutd
