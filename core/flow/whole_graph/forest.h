// Rooted trees along residual arcs, in which a vertex changes its parent in constant time.
#pragma once

#include <algorithm>
#include <utility>

#include "core/base/array.h"
#include "core/base/preload.h"
#include "core/base/stoppable.h"
#include "core/graph/types.h"

namespace cutd {

class ResidualForest {
 public:
  struct Node {
    Vertex parent = kNoVertex;
    Arc up = kNoArc;  // To the parent.
    Arc down = kNoArc;
    Vertex child = kNoVertex;  // The first.
    Vertex next = kNoVertex;   // Sibling. In a root it is the user's, as `current` always is.
    Vertex previous = kNoVertex;
    Arc current = 0;
  };

  // Every vertex is a tree of its own.
  explicit ResidualForest(size_t vertex_count) : nodes_(vertex_count + 1), spare_(vertex_count) {}

  Node& operator[](Vertex v) { return nodes_[v]; }

  // The vertex, or a spare place for kNoVertex: writing there is cheaper than a branch.
  Vertex OrSpare(Vertex v) const { return std::min(v, spare_); }

  // Makes v, which has a parent, a root.
  void Cut(Vertex v) {
    Node& node = nodes_[v];
    Vertex& first = nodes_[node.parent].child;
    first = first == v ? node.next : first;
    nodes_[OrSpare(node.previous)].next = node.next;
    nodes_[OrSpare(node.next)].previous = node.previous;
    node.parent = kNoVertex;
  }

  // Makes v the root of its tree and then a child of `parent`, which lies in another.
  void Hang(Vertex v, Vertex parent, Arc up, Arc down) {
    while (v != kNoVertex) {
      Node& node = nodes_[v];
      const Vertex old_parent = node.parent;
      if (old_parent != kNoVertex) Cut(v);
      node.parent = parent;
      std::swap(node.up, up);
      std::swap(node.down, down);
      std::swap(up, down);
      node.previous = kNoVertex;
      node.next = std::exchange(nodes_[parent].child, v);
      nodes_[OrSpare(node.next)].previous = v;
      parent = std::exchange(v, old_parent);
    }
  }

  template <class Visit>
  void ForEachInTree(Vertex root, Visit visit) const {
    for (Vertex v = root;;) {
      PollStop();
      Preload(&nodes_[OrSpare(nodes_[v].next)]);
      visit(v);
      if (nodes_[v].child != kNoVertex) {
        v = nodes_[v].child;
        continue;
      }
      while (v != root && nodes_[v].next == kNoVertex) v = nodes_[v].parent;
      if (v == root) return;
      v = nodes_[v].next;
    }
  }

 private:
  Array<Node> nodes_;
  const Vertex spare_;
};

}  // namespace cutd
