// The tree's cuts that part the most vertices for the least capacity.
//
// A cut's ratio is its value over the vertices that it cuts off: its smaller side within its
// component. Edges of weight 0 only join components, and are no bottlenecks.
//
// Two cuts are near-copies if fewer vertices lie between them than half of what either cuts off.
// Cuts are taken by rising ratio, the larger side first, and each strikes out its near-copies.
// Those lie next to it on one path of the tree, so all of this takes O(n) time, and O(log n) more
// for each cut that is looked at.
#pragma once

#include "core/cut/query/tree_index.h"

namespace cutd {

struct Bottleneck {
  Vertex node;  // The lower end of the tree's edge.
  Vertex side_size;
  bool below;  // Whether the side is that of `node`.
};

struct Bottlenecks {
  Array<Bottleneck> cuts;
  Array<Vertex> tops;  // By node: the highest one of its component.
  Reservation reservation;
};

// The best `count` of those that cut off at least `min_side_size` vertices.
absl::StatusOr<Bottlenecks> FindBottlenecks(const TreeIndex& index, size_t count,
                                            size_t min_side_size = 1, const Context& context = {});

}  // namespace cutd
