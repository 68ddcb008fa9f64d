// Two search trees over a residual network, after Boykov and Kolmogorov: one of the vertices that
// the sources reach, and one of those that reach a sink.
//
// A vertex that loses the arc to its parent searches backwards for the nearest vertex that still
// has a root, through its own descendants if need be, and the way between them is turned around.
// All else that hung on it stays as it is, which spares taking a hub's subtree apart.
//
// Time and memory go only where the trees have been. Not thread-safe: each thread has its own.
#pragma once

#include "core/base/counters.h"
#include "core/cut/builder/row_copies.h"

namespace cutd::builder {

enum Tree : uint8_t { kNeverSeen, kSourceTree, kSinkTree, kNoTree };

template <Capacity C>
class TwinTrees {
 public:
  void Attach(const Network<C>& network) {
    network_ = network;
    rows_.Attach(network.capacities);
    if (trees_.size() >= network.vertex_count) return;
    trees_.assign(network.vertex_count, kNeverSeen);
    nodes_ = Array<Node>(network.vertex_count);
  }

  // Returns to zero flow and no trees.
  void Forget() {
    for (const Vertex v : seen_) trees_[v] = kNeverSeen;
    seen_.Truncate();
    rows_.Forget();
  }

  Tree tree(Vertex v) const { return trees_[v]; }
  const Stack<Vertex>& seen() const { return seen_; }
  // Indexed by arc, until the next push.
  const C* residuals(Vertex v) const { return nodes_[v].residuals; }

  // The room along an arc, or against it. An arc's and its twin's add up to twice their capacity.
  template <bool kAlong>
  C Room(const C* residuals, Arc a) const {
    return kAlong ? residuals[a] : 2 * network_.capacities[a] - residuals[a];
  }

  // Hangs v from `parent`, whose arc `down` leads to it.
  void Hang(Vertex v, Tree tree, Vertex parent, Arc down) {
    if (trees_[v] == kNeverSeen) {
      seen_.Push(v);
      nodes_[v] = {.residuals = network_.capacities};
    }
    trees_[v] = tree;
    nodes_[v].parent = parent;
    nodes_[v].down = down;
  }
  // A root has a number of the caller's choice.
  void Plant(Vertex v, Tree tree, uint32_t number) { Hang(v, tree, kRoot, number); }

  // The number of v's root. Lowers `amount` to what fits between the two.
  template <Tree kTree>
  uint32_t Narrow(Vertex v, C& amount) const {
    for (; nodes_[v].parent != kRoot; v = nodes_[v].parent) {
      amount =
          std::min(amount, Room<kTree == kSourceTree>(residuals(nodes_[v].parent), nodes_[v].down));
    }
    return nodes_[v].down;
  }

  // Returns the arc's residual.
  [[gnu::always_inline]] C Push(Vertex tail, Arc a, C amount) {
    ++counters.pushes;
    AddResidual(network_.heads[a], network_.twins[a], amount);
    return AddResidual(tail, a, -amount);
  }

  // Sends flow between v and its root. The tree must be mended before any other use.
  template <Tree kTree>
  void Send(Vertex v, C amount) {
    while (nodes_[v].parent != kRoot) {
      const Vertex parent = nodes_[v].parent;
      const Arc down = nodes_[v].down;
      const C left =
          kTree == kSourceTree ? Push(parent, down, amount) : Push(v, network_.twins[down], amount);
      if (left == 0) Orphan(v);
      v = parent;
    }
  }

  void Orphan(Vertex v) {
    nodes_[v].parent = kOrphan;
    orphans_.Push(v);
  }

  // Takes v out of its tree, whose children become orphans.
  void Uproot(Vertex v) {
    const Tree tree = std::exchange(trees_[v], kNoTree);
    OrphanChildren(v, tree);
  }

  // Finds each orphan a root, or takes it out. Those nearest the old root go first.
  template <Tree kTree>
  void Mend() {
    rooted_ = ++clock_;
    while (!orphans_.empty()) {
      const Vertex v = orphans_.Pop();
      if (trees_[v] != kTree || nodes_[v].parent != kOrphan || Adopt<kTree>(v)) continue;
      for (const Step& step : steps_) trees_[step.vertex] = kNoTree;
      for (const Step& step : steps_) OrphanChildren(step.vertex, kTree);
    }
  }

  size_t bytes() const {
    return BytesOf(trees_) + BytesOf(nodes_) + seen_.bytes() + orphans_.bytes() + steps_.bytes() +
           rows_.bytes();
  }

  Counters counters;

 private:
  static constexpr Vertex kRoot = kNoVertex;
  static constexpr Vertex kOrphan = kNoVertex - 1;

  struct Node {
    Vertex parent;
    Arc down;       // From the parent.
    uint64_t mark;  // rooted_ if it is known to have a root, or the last search that reached it.
    const C* residuals;
    Arc passed;  // How many of its arcs the search for its last parent went by.
  };

  struct Step {
    Vertex vertex;
    uint32_t from;  // The step that led here,
    Arc arc;        // and by which arc.
  };

  [[gnu::always_inline]] C AddResidual(Vertex v, Arc a, C amount) {
    const Arc first = network_.first[v];
    const Arc end = network_.first[v + 1];
    const C*& row = nodes_[v].residuals;
    if (row == network_.capacities) row = rows_.Copy(first, end);
    rows_.Add(const_cast<C*>(row), rows_.IsLong(end - first), a, amount);
    return row[a];
  }

  void OrphanChildren(Vertex v, Tree tree) {
    counters.arcs_scanned += network_.first[v + 1] - network_.first[v];
    for (Arc a = network_.first[v], end = network_.first[v + 1]; a < end; ++a) {
      const Vertex w = network_.heads[a];
      if (trees_[w] == tree && nodes_[w].parent == v) Orphan(w);
    }
  }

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
    const Network<C> network = network_;
    const Tree* const trees = trees_.data();
    const uint64_t search = nodes_[orphan].mark = ++clock_;
    steps_.Truncate();
    steps_.Push({orphan, 0, 0});
    for (uint32_t index = 0; index < steps_.size(); ++index) {
      const Vertex v = steps_[index].vertex;
      const C* const row = residuals(v);
      const Arc first = network.first[v];
      const Arc end = network.first[v + 1];
      Arc a = first + nodes_[v].passed;
      for (Arc left = end - first; left > 0; --left, a = a + 1 == end ? first : a + 1) {
        const Vertex w = network.heads[a];
        if (trees[w] != kTree || Room<kTree == kSinkTree>(row, a) == 0) continue;
        if (nodes_[w].mark == search) continue;
        if (HasRoot(w, search)) {
          counters.arcs_scanned += end - first - left + 1;
          nodes_[v].passed = a - first;
          return TurnAround(index, a), true;
        }
        nodes_[w].mark = search;
        steps_.Push({w, index, a});
      }
      counters.arcs_scanned += end - first;
    }
    return false;
  }

  // Hangs a step's vertex by its arc `up`, and from it the way back to the orphan.
  void TurnAround(uint32_t index, Arc up) {
    for (;; up = steps_[index].arc, index = steps_[index].from) {
      Node& node = nodes_[steps_[index].vertex];
      node.parent = network_.heads[up];
      node.down = network_.twins[up];
      node.mark = rooted_;
      if (index == 0) return;
    }
  }

  Network<C> network_;
  Array<Tree> trees_;  // By vertex.
  Array<Node> nodes_;  // By vertex, once seen.
  Stack<Vertex> seen_;
  Stack<Vertex> orphans_;
  Stack<Step> steps_;
  uint64_t clock_ = 0;
  uint64_t rooted_ = 0;
  RowCopies<C> rows_;
};

}  // namespace cutd::builder
