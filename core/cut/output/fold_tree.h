// Shrinks a cut tree to a size that can be drawn, by contracting its least telling edges.
//
// The lightest edge always stays. All but a few leaves fold; among leaves, and among the other
// edges, those stay that cut off the most vertices for their weight.
#pragma once

#include <vector>

#include "core/base/context.h"
#include "core/cut/cut_tree.h"

namespace cutd {

struct FoldedTree {
  // Nodes that are joined by contracted edges.
  struct Group {
    Vertex hub = kNoVertex;  // Its node with the most tree edges.
    Vertex size = 0;
    Amount lightest = kInfinite;  // Of the contracted edges.
    Amount heaviest = 0;
  };

  std::vector<Group> groups;
  std::vector<Edge> edges;  // Between indices into `groups`.
  Reservation reservation;
};

// A tree of up to `most_groups` nodes stays whole. A larger one folds to that many groups or fewer.
absl::StatusOr<FoldedTree> FoldTree(const CutTree& tree, Vertex most_groups,
                                    const Context& context = {});

}  // namespace cutd
