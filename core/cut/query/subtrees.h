// The vertices of a graph in an order in which each side of a tree's cuts is easy to list.
//
// A node's range holds first the vertices whose home it is, then its children's ranges. So the
// range is the side of the cut at the node's parent edge, and the rest is the other side.
#pragma once

#include <span>

#include "core/base/context.h"
#include "core/cut/cut_tree.h"

namespace cutd {

class Subtrees {
 public:
  // Takes linear time. Fails if the parents form no tree, or a node is not its own vertex's home.
  static absl::StatusOr<Subtrees> Make(const CutTree& tree, const Context& context = {});

  std::span<const Vertex> vertices() const { return vertices_; }
  // The node's range is [begin, begin + size) of vertices().
  Vertex begin(Vertex node) const { return ranges_[node].begin; }
  Vertex size(Vertex node) const { return ranges_[node].size; }
  // Whether `node` is `top` or lies below it.
  bool Contains(Vertex top, Vertex node) const { return begin(node) - begin(top) < size(top); }

  size_t bytes() const { return BytesOf(vertices_) + BytesOf(ranges_); }

 private:
  struct Range {
    Vertex begin;
    Vertex size;
  };

  Array<Vertex> vertices_;
  Array<Range> ranges_;
  Reservation reservation_;
};

}  // namespace cutd
