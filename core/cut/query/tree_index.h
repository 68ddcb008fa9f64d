// The minimum cut between any two nodes of a cut tree in constant time, from linear memory.
//
// Join the nodes along the tree's edges, heaviest first, and keep each group as a list: a join
// appends one list to the other and writes the edge's weight into the gap between them. In the
// final list, two nodes' cut is the least gap between them. For those range minima the list is cut
// into blocks. A node knows the least gap to either end of its block, and a sparse table covers
// runs of whole blocks, so a pair costs one cache line for each node and two in the small table.
//
// Making the index takes near-linear time. It keeps about 33 bytes a node, and 32 more for each
// distinct weight. It is immutable, so any number of threads may ask at once.
#pragma once

#include <cstdint>
#include <span>

#include "core/base/context.h"
#include "core/cut/cut_tree.h"
#include "core/cut/query/subtrees.h"

namespace cutd {

// One of the distinct weights of a tree.
struct ConnectivityLevel {
  Amount value;
  uint64_t pair_count;  // Unordered pairs of nodes whose minimum cut is exactly `value`.
  Vertex edge_count;    // Tree edges of this weight.
};

class TreeIndex {
 public:
  // The tree must outlive the index and stay where it is.
  static absl::StatusOr<TreeIndex> Make(const CutTree& tree, const Context& context = {});

  const CutTree& tree() const { return *tree_; }
  const Subtrees& subtrees() const { return subtrees_; }
  // The distribution of connectivity over all pairs, by rising value.
  std::span<const ConnectivityLevel> levels() const { return levels_; }
  // The edges, each named by its lower node, lightest first: the weakest cuts.
  std::span<const Vertex> edges_by_weight() const { return edges_by_weight_; }

  // The minimum cut between two nodes. Nothing separates a node from itself: that is kInfinite.
  Amount Value(Vertex a, Vertex b) const;
  // The same for many pairs of nodes, several times faster since it overlaps their cache misses.
  void Values(std::span<const Vertex> as, std::span<const Vertex> bs, std::span<Amount> out) const;

  using Level = uint32_t;  // An index into levels().
  // A node's place in the list, and the gap that follows a place other than the last.
  Vertex position(Vertex node) const { return places_[node].position; }
  Level gap(Vertex position) const { return gaps_[position]; }

  size_t bytes() const;

 private:
  static constexpr Level kNoLevel = ~Level{0};
  static constexpr Vertex kBlock = 64;

  struct Place {
    Vertex position;
    Level from_block_start;  // The least gap in [start of the block, position).
    Level to_block_end;      // The least gap in [position, end of the block).
  };

  void LineUp();
  void IndexBlocks();
  Level LeastGap(Place a, Place b) const;
  Amount ValueOf(Level level) const { return level == kNoLevel ? kInfinite : levels_[level].value; }

  const CutTree* tree_ = nullptr;
  Subtrees subtrees_;
  Array<Vertex> edges_by_weight_;
  Array<ConnectivityLevel> levels_;
  Array<Place> places_;  // By node.
  Array<Level> gaps_;    // By position: the gap that follows it.
  Array<Level> runs_;    // [k * block_count_ + b]: the least gap of 2^k blocks from block b on.
  size_t block_count_ = 0;
  Reservation reservation_;
};

}  // namespace cutd
