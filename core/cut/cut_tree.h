#pragma once

#include "core/base/array.h"
#include "core/base/counters.h"
#include "core/base/memory.h"
#include "core/graph/types.h"

namespace cutd {

// A Gomory-Hu tree of an undirected graph, over all of its vertices or over chosen terminals.
//
// The lightest edge on the path between two terminals weighs as much as their minimum cut, and
// removing that edge splits the vertices into the two sides of such a cut. Separate components
// are joined by edges of weight 0.
//
// The tree's nodes are numbered from 0 in the order of their vertices, so in a tree of all
// vertices a node is its vertex.
//
// Gomory and Hu, "Multi-Terminal Network Flows", 1961.
struct CutTree {
  // By node. The root's parent is kNoVertex and its weight 0.
  Array<Vertex> parents;
  Array<Amount> weights;  // Of the edge to the parent, as reported: kInfinite may occur.

  // Both are empty in a tree of all vertices.
  Array<Vertex> terminals;  // By node: its vertex.
  Array<Vertex> homes;      // By vertex: the node on whose side it lies in every cut of the tree.

  Counters counters;
  Reservation reservation;

  Vertex node_count() const { return parents.size(); }
  Vertex vertex_of(Vertex node) const { return terminals.empty() ? node : terminals[node]; }
  Vertex home_of(Vertex v) const { return homes.empty() ? v : homes[v]; }
};

}  // namespace cutd
