// Arcs of a network held in dynamic trees, so that flow crosses a whole path in O(log n) time.
//
// While an arc is in a tree only the tree knows its residual. The network learns of it, and of its
// twin's, when the arc is cut.
#pragma once

#include <functional>

#include "core/base/stoppable.h"
#include "core/flow/classic/classic_network.h"
#include "core/flow/classic/link_cut_forest.h"

namespace cutd {

// A node is a vertex, or stands for a group of vertices.
template <Capacity C>
class ArcForest {
 public:
  static constexpr size_t kBytesPerVertex = LinkCutForest<C>::kBytesPerNode + sizeof(Arc);

  explicit ArcForest(ClassicNetwork<C>& net)
      : net_(net), trees_(net.size()), arcs_(net.size(), kNoArc) {}

  bool is_root(Vertex node) const { return arcs_[node] == kNoArc; }
  Vertex Root(Vertex node) { return is_root(node) ? node : trees_.Root(node); }
  Vertex TreeSize(Vertex node) { return trees_.TreeSize(node); }

  void Link(Vertex root, Vertex parent, Arc a) {
    arcs_[root] = a;
    trees_.Link(root, parent, net_.residuals[a]);
  }

  // Returns the arc to the parent that the node had, or kNoArc.
  Arc Cut(Vertex node) {
    const Arc a = std::exchange(arcs_[node], kNoArc);
    if (a != kNoArc) net_.Send(a, net_.residuals[a] - trees_.Cut(node));
    return a;
  }

  // Cuts the arcs that lead into vertex `v`. A vertex belongs to node_of(vertex).
  template <class NodeOf = std::identity>
  void CutInto(Vertex v, NodeOf node_of = {}) {
    for (const Arc a : net_.Scan(v)) {
      const Vertex child = node_of(net_.graph.head(a));
      if (arcs_[child] == net_.graph.twin(a)) Cut(child);
    }
  }

  void CutAll() {
    for (Vertex node = 0; node < net_.size(); ++node) {
      PollStop();
      Cut(node);
    }
  }

  // Sends as much of `most` as fits from a node that is no root to its root, and returns how much.
  // Then cuts each arc that is full, and calls on_full(arc).
  template <class OnFull>
  C Send(Vertex node, Sum<C> most, OnFull on_full) {
    const C room = trees_.Cheapest(node).second;
    const auto amount = static_cast<C>(std::min<Sum<C>>(most, room));
    trees_.Subtract(node, amount);
    while (amount == room && !is_root(node)) {
      const auto [lower, left] = trees_.Cheapest(node);
      if (left > 0) break;
      on_full(Cut(lower));
    }
    return amount;
  }

 private:
  ClassicNetwork<C>& net_;
  LinkCutForest<C> trees_;
  Array<Arc> arcs_;  // By node: to its parent.
};

}  // namespace cutd
