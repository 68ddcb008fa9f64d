// A spanning tree that can be changed edge by edge, with a total order on its edges.
//
// An edge is named by its lower end. One edge *precedes* another if it is heavier, or as heavy and
// was given its weight earlier. Every operation but Renumber takes constant time.
#pragma once

#include <span>

#include "core/base/preload.h"
#include "core/cut/cut_tree.h"

namespace cutd::repair {

// A place in the order of the edges.
struct Rank {
  Amount weight;
  uint64_t stamp;

  bool Precedes(const Rank& other) const {
    return weight > other.weight || (weight == other.weight && stamp < other.stamp);
  }
};

class LinkedTree {
 public:
  static constexpr size_t kBytesPerVertex = 44;

  // `tree` is of all vertices, and has at least one.
  explicit LinkedTree(const CutTree& tree);

  Vertex size() const { return nodes_.size(); }
  Vertex root() const { return root_; }
  Vertex parent(Vertex v) const { return nodes_[v].parent; }
  // The root's is -1, so it precedes nothing.
  Amount weight(Vertex v) const { return nodes_[v].weight; }
  Rank rank(Vertex v) const { return {nodes_[v].weight, nodes_[v].stamp}; }
  void Anticipate(Vertex v) const { Preload(&nodes_[v]); }

  // `visit` may move the child that it is given.
  template <class Visit>
  void ForEachChild(Vertex v, Visit visit) const {
    for (Vertex child = links_[v].first_child; child != kNoVertex;) {
      visit(std::exchange(child, links_[child].next));
    }
  }
  // Appends v and all below it.
  void AppendSubtree(Vertex v, Array<Vertex>& vertices) const;

  // The edge comes last among those of its weight.
  void SetWeight(Vertex v, Amount weight) { SetRank(v, {weight, ++clock_}); }
  void SetRank(Vertex v, Rank rank) { nodes_[v] = {rank.weight, rank.stamp, parent(v)}; }
  // Without a parent, v becomes the root.
  void Move(Vertex v, Vertex parent);
  // Hangs new vertices from the root, by edges of weight 0.
  void AddVertices(Vertex count);
  // Those whose new index is kNoVertex are leaves, and go.
  void Renumber(std::span<const Vertex> new_indices, Vertex new_count);
  void Scale(Amount factor);

  void CopyTo(CutTree& tree) const;

 private:
  struct Node {
    Amount weight;
    uint64_t stamp;
    Vertex parent;
  };
  struct Links {
    Vertex first_child = kNoVertex;
    Vertex next = kNoVertex;
    Vertex previous = kNoVertex;
  };

  void Link(Vertex v);
  void LinkAll();

  Array<Node> nodes_;
  Array<Links> links_;
  Vertex root_ = kNoVertex;
  uint64_t clock_;
};

}  // namespace cutd::repair
