#pragma once

#include <cstdint>
#include <utility>

#include "core/base/array.h"
#include "core/graph/types.h"

namespace cutd {

// Disjoint groups of a tree's nodes, each named by one member, its leader. Four bytes a node.
class NodeGroups {
 public:
  explicit NodeGroups(Vertex node_count) : links_(node_count, -1) {}

  Vertex Leader(Vertex node) {
    for (; links_[node] >= 0; node = links_[node]) {
      if (links_[links_[node]] >= 0) links_[node] = links_[links_[node]];
    }
    return node;
  }

  // The leaders of two nodes' groups.
  std::pair<Vertex, Vertex> LargerFirst(Vertex a, Vertex b) {
    a = Leader(a);
    b = Leader(b);
    return size(a) >= size(b) ? std::pair(a, b) : std::pair(b, a);
  }

  Vertex size(Vertex leader) const { return -links_[leader]; }

  // Joins two groups, given by their leaders, under the first.
  void Absorb(Vertex leader, Vertex other) {
    links_[leader] += links_[other];
    links_[other] = leader;
  }

 private:
  Array<int32_t> links_;  // Towards the leader, which holds minus the group's size.
};

}  // namespace cutd
