// A spanning forest in which the way between an arc's ends tends to be not much longer than the
// arc.
//
// After Alon, Karp, Peleg and West: arcs are admitted in classes of doubling length, and after each
// class, small balls of clusters are contracted. The balls here have a radius of two arcs, whatever
// their boundary, so the paper's bound on the stretch does not carry over. The classes' borders are
// random, so that no arc is stretched in every tree.
//
// Alon, Karp, Peleg and West, "A Graph-Theoretic Game and Its Application to the k-Server Problem",
// 1995.
#pragma once

#include <span>

#include "core/base/random.h"
#include "core/flow/interior/fractional_flow.h"

namespace cutd {

class LowStretchTree {
 public:
  struct Node {
    Vertex parent;  // A root is its own.
    Direction up;
    uint32_t depth;
    Vertex jump;  // An ancestor, such that any other is O(log n) jumps and steps away.
  };

  // `lengths` is by arc.
  LowStretchTree(const FractionalFlow& flow, std::span<const double> lengths, Random& random);

  const Node& operator[](Vertex v) const { return nodes_[v]; }
  // The vertices but for the roots, each after its parent.
  std::span<const Vertex> order() const { return order_; }
  bool has(Arc a) const { return has_[a] != 0; }
  Vertex CommonAncestor(Vertex u, Vertex v) const;

 private:
  void ChooseArcs(const FractionalFlow& flow, std::span<const double> lengths, Random& random);
  void Root(const FractionalFlow& flow);

  Array<uint8_t> has_;
  Array<Node> nodes_;
  Array<Vertex> order_;
};

}  // namespace cutd
