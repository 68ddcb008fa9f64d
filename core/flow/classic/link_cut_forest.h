// Sleator and Tarjan's dynamic trees: rooted trees whose edges have costs, with every operation in
// amortised O(log k) time on trees of k nodes.
//
// A tree is split into paths, each a splay tree ordered from the root down. The top of a splay tree
// points to the node from which its path hangs. A node holds the cost of the edge to its parent.
// A subtraction from a whole splay tree is left at its top, and handed down on the way to a node.
//
// Sleator and Tarjan, "Self-Adjusting Binary Search Trees", 1985.
#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/array.h"
#include "core/graph/types.h"

namespace cutd {

template <Capacity C>
class LinkCutForest {
  struct Node {
    C cost = 0;
    C least = 0;  // In its splay tree.
    C owed = 0;   // Still to be subtracted below it.
    Vertex up = kNoVertex;
    std::array<Vertex, 2> children = {kNoVertex, kNoVertex};  // Nearer the root, and further.
    Vertex hanging = 0;                                       // Nodes on paths that hang from it.
    Vertex size = 1;  // Nodes in its splay tree or hanging from that.
  };

 public:
  static constexpr size_t kBytesPerNode = sizeof(Node) + sizeof(Vertex);

  explicit LinkCutForest(Vertex count) : nodes_(count) { trail_.reserve(count); }

  // Leaves the root on top, with the rest of the path to `v` as its second child.
  Vertex Root(Vertex v) {
    Expose(v);
    while (nodes_[v].children[0] != kNoVertex) v = nodes_[v].children[0];
    Splay(v);
    return v;
  }

  Vertex TreeSize(Vertex v) {
    Expose(v);
    return nodes_[v].size;
  }

  // `root` is the root of another tree than that of `parent`.
  void Link(Vertex root, Vertex parent, C cost) {
    Expose(root);
    Expose(parent);
    nodes_[root].cost = nodes_[root].least = cost;
    nodes_[root].up = parent;
    nodes_[parent].hanging += nodes_[root].size;
    Update(parent);
  }

  // In the rest, `v` is not a root.

  // Removes the edge to the parent, and returns its cost.
  C Cut(Vertex v) {
    Expose(v);
    nodes_[std::exchange(nodes_[v].children[0], kNoVertex)].up = kNoVertex;
    Update(v);
    return nodes_[v].cost;
  }

  // The cheapest edge between `v` and the root, as its lower node and its cost. Of equals, the one
  // nearest the root.
  std::pair<Vertex, C> Cheapest(Vertex v) {
    v = nodes_[Root(v)].children[1];
    const C least = nodes_[v].least;
    while (true) {
      HandDown(v);
      const auto [nearer, further] = nodes_[v].children;
      const bool is_nearer = nearer != kNoVertex && nodes_[nearer].least == least;
      if (!is_nearer && nodes_[v].cost == least) break;
      v = is_nearer ? nearer : further;
    }
    Splay(v);
    return {v, least};
  }

  // From every edge between `v` and the root. No cost may fall below 0.
  void Subtract(Vertex v, C amount) {
    const Vertex root = Root(v);
    Lower(nodes_[root].children[1], amount);
    Update(root);
  }

 private:
  bool IsTop(Vertex v) const {
    const Vertex up = nodes_[v].up;
    return up == kNoVertex || (nodes_[up].children[0] != v && nodes_[up].children[1] != v);
  }
  int SideOf(Vertex v) const { return nodes_[nodes_[v].up].children[1] == v; }
  Vertex SizeOf(Vertex v) const { return v == kNoVertex ? 0 : nodes_[v].size; }

  void Lower(Vertex v, C amount) {
    if (v == kNoVertex) return;
    nodes_[v].cost -= amount;
    nodes_[v].least -= amount;
    nodes_[v].owed += amount;
  }

  void HandDown(Vertex v) {
    const C owed = std::exchange(nodes_[v].owed, 0);
    if (owed == 0) return;
    for (const Vertex child : nodes_[v].children) Lower(child, owed);
  }

  void Update(Vertex v) {
    Node& node = nodes_[v];
    node.least = node.cost;
    node.size = 1 + node.hanging;
    for (const Vertex child : node.children) {
      if (child == kNoVertex) continue;
      node.least = std::min(node.least, nodes_[child].least);
      node.size += nodes_[child].size;
    }
  }

  // Lifts `v` above the node over it.
  void Rotate(Vertex v) {
    const Vertex up = nodes_[v].up;
    const int side = SideOf(v);
    if (!IsTop(up)) nodes_[nodes_[up].up].children[SideOf(up)] = v;
    nodes_[v].up = std::exchange(nodes_[up].up, v);
    const Vertex between = std::exchange(nodes_[v].children[1 - side], up);
    nodes_[up].children[side] = between;
    if (between != kNoVertex) nodes_[between].up = up;
    Update(up);
  }

  void Splay(Vertex v) {
    trail_.assign(1, v);
    while (!IsTop(trail_.back())) trail_.push_back(nodes_[trail_.back()].up);
    for (size_t i = trail_.size(); i-- > 0;) HandDown(trail_[i]);
    while (!IsTop(v)) {
      const Vertex up = nodes_[v].up;
      if (!IsTop(up)) Rotate(SideOf(v) == SideOf(up) ? up : v);
      Rotate(v);
    }
    Update(v);
  }

  // Makes the path from the root to `v` one splay tree, with `v` on top.
  void Expose(Vertex v) {
    for (Vertex below = kNoVertex, at = v; at != kNoVertex; below = at, at = nodes_[at].up) {
      Splay(at);
      Node& node = nodes_[at];
      node.hanging += SizeOf(std::exchange(node.children[1], below)) - SizeOf(below);
      Update(at);
    }
    Splay(v);
  }

  Array<Node> nodes_;
  Array<Vertex> trail_;
};

}  // namespace cutd
