// The parts that the tree's problem is cut into.
#pragma once

#include <span>

#include "core/base/array.h"
#include "core/base/context.h"
#include "core/graph/types.h"

namespace cutd::builder {

// Carries a stop or a refusal of memory from deep in the work to BuildCutTree.
struct Abandoned {
  absl::Status status;
};

inline void AbandonUnless(absl::Status status) {
  if (!status.ok()) throw Abandoned{std::move(status)};
}

// An undirected graph in the layout of Graph, though its arcs may be unsorted. Twice any vertex's
// weighted degree fits C.
template <Capacity C>
struct Network {
  const Arc* first = nullptr;
  const Vertex* heads = nullptr;
  const Arc* twins = nullptr;
  const C* capacities = nullptr;
  Vertex vertex_count = 0;

  Arc arc_count() const { return first[vertex_count]; }
};

// What a piece's vertex stands for: a vertex of the graph, or one end of a tree edge. See Links.
using Tag = uint32_t;

// A graph in which every minimum cut between two terminals is one of the original graph too.
template <Capacity C>
struct Piece {
  Network<C> network;
  Array<Tag> tags;          // By vertex. A terminal's tag is its vertex in the original graph.
  Array<Vertex> terminals;  // At least two, except in the first piece.
  Vertex root = 0;          // One of the terminals.

  // What the network points to, unless it points into the original graph.
  Array<uint32_t> structure;
  Array<C> capacities;
  Reservation reservation;
};

}  // namespace cutd::builder
