// The nested k-edge-connected components of a cut tree, in as much detail as a picture can show.
//
// In the line of a TreeIndex, each component is a run of nodes whose inner gaps all exceed the two
// at its ends. One pass with a stack meets every such run. Those too small to see are dropped. If
// many are left, the scale of k is cut into rows, and a component stays only if it reaches from one
// row into another. So what is given is exact, but not all is given.
//
// Takes O(n log n) time at worst, and linear time unless many components are large.
#pragma once

#include <vector>

#include "core/cut/query/tree_index.h"
#include "core/graph/graph.h"

namespace cutd {

struct HierarchyOptions {
  // The focus is the k-edge-connected component of this node, or else the whole tree.
  Vertex node = kNoVertex;
  Amount k = 0;
  Vertex resolution = 1000;  // A component has at least one in so many of the focus's nodes.
  size_t rows = 160;
  size_t most_components = 2000;
  Vertex most_singles = 100;  // A focus of up to this size has its single nodes listed.
};

struct Hierarchy {
  struct Component {
    int32_t parent;  // The smallest listed one that holds it, or -1.
    Vertex size;
    Amount connectivity;  // The largest k at which it is a component.
    Vertex hub;           // Its vertex of the highest degree.
  };
  struct Level {
    Amount k;
    Vertex component_count;
    Vertex largest_size;
    uint64_t pair_count;  // With a cut of at most k, and above that of the level before.
  };

  // The scale of k: linear up to about the median, and logarithmic beyond.
  double Depth(Amount k) const;

  std::vector<Component> components;  // By falling size, so the focus is first.
  std::vector<Level> levels;          // At most 101, by rising k.
  Amount outer_connectivity = 0;      // Between the focus and the best-connected node outside.
  Amount median = 0;                  // Of the focus's positive, finite weights.
  Amount deepest = 0;                 // The largest finite connectivity that is visible.
};

absl::StatusOr<Hierarchy> FindHierarchy(const Graph& graph, const TreeIndex& index,
                                        const HierarchyOptions& options = {},
                                        const Context& context = {});

}  // namespace cutd
