// Turns a cut that is lighter than a tree edge into a change that makes the tree lighter.
//
// Let the cut X part v from its parent p. As in Gusfield's method, each other neighbour of v or p
// in the tree goes to v if it is in X and else to p, with all that hangs from it. Only the cut of
// the edge between v and p changes. If it is not lighter now, then by submodularity X has cut a
// neighbour's branch so that the neighbour's part is lighter than the branch. That is a lighter cut
// for the neighbour's edge, and the same step goes on there, always away from the first edge.
#pragma once

#include <optional>

#include "core/cut/repair/effort.h"
#include "core/cut/repair/linked_tree.h"
#include "core/graph/graph.h"

namespace cutd::repair {

// The side of a cut that holds a tree edge's lower end.
struct Side {
  std::span<const Vertex> vertices;
  bool complement = false;  // It is all other vertices.
};

// A change to the edge from `child` to its parent.
struct Rehanging {
  Vertex child;
  Amount weight;         // Of its new cut, as reported.
  Array<Vertex> movers;  // Children of either end, which go to the other.
  bool turns = false;    // The parent's own parent goes to `child`, so the edge turns over.
};

class Uncrosser {
 public:
  static constexpr size_t kBytesPerVertex = 1 + 4 * sizeof(Vertex);

  Uncrosser(const LinkedTree& tree, Effort& effort) : tree_(tree), effort_(effort) {}

  void Attach(const Graph& graph);

  // The stored capacity of the edges that leave v's subtree.
  Amount CutBelow(Vertex v);
  // `side` holds v and not its parent, and its cut is lighter than theirs.
  Rehanging Lighten(Vertex v, Side side);

 private:
  enum Mark : uint8_t { kInSide = 1, kInSet = 2 };

  bool InSide(Vertex v) const { return ((marks_[v] & kInSide) != 0) != side_.complement; }
  void Toggle(std::span<const Vertex> vertices, Mark mark);
  Amount CutAround(std::span<const Vertex> set);
  Amount StoredWeight(Vertex v);
  std::optional<Rehanging> TryRehanging(Vertex v);
  // Returns the neighbour's edge, and leaves the side of its lighter cut in set_.
  Vertex FindLighterBranch(Vertex v);

  const LinkedTree& tree_;
  Effort& effort_;
  const Graph* graph_ = nullptr;
  Array<uint8_t> marks_;  // Clear between calls.
  Side side_;
  Array<Vertex> set_;
};

}  // namespace cutd::repair
