// Fans: paths from a set of closed vertices to one open vertex, which share no vertex but that.
//
// Flows through vertices of capacity 1 are kept as a matching. Each vertex has one unit to pass on.
// Each open vertex takes exactly one: its own if no path crosses it, or else its predecessor's. A
// closed vertex takes none, so the unit that it held is free. A path to v is then an augmenting
// path that brings v one more unit, and if there is none, Hall's condition gives a cut.
//
// Any such matching serves as a start, so none is ever undone. Units that were brought to a vertex
// lie free beside it once it closes, and a long way round (a ring, a torus) is paid for only once.
#pragma once

#include <span>

#include "core/base/counters.h"
#include "core/graph/graph.h"

namespace cutd {

// Each vertex's neighbours in one direction, sorted.
struct Neighbours {
  std::span<const Arc> firsts;
  std::span<const Vertex> vertices;

  static Neighbours Of(const Graph& undirected) {
    return {undirected.first_arcs(), undirected.heads()};
  }
  Vertex size() const { return firsts.size() - 1; }
  std::span<const Vertex> operator[](Vertex v) const {
    return {vertices.data() + firsts[v], vertices.data() + firsts[v + 1]};
  }
};

// Edges enter `inside` only from `separator`. Neither is in any order.
struct Separation {
  Array<Vertex> inside;
  Array<Vertex> separator;
};

class Fans {
 public:
  Fans(Neighbours in, Counters& counters) : in_(in), counters_(counters) {}

  // Opens every vertex.
  void Reset();
  void Close(Vertex v) { closed_[v] = true; }
  bool closed(Vertex v) const { return closed_[v] != 0; }
  // Who holds the vertex's unit. It is free if that is closed.
  Vertex taker(Vertex v) const { return nodes_[v].taker; }

  // Whether `wanted` paths lead to v. Before the next call, v must be closed or released.
  bool Gather(Vertex v, Vertex wanted);
  // Leaves v open, and frees what it gathered.
  void Release(Vertex v);

  // After a Gather that failed: of the smallest separators, that with the least inside it.
  const Separation& cut() const { return cut_; }
  // Takes the inside of that cut out of the graph, until Reset().
  void RemoveInside();

 private:
  static constexpr Vertex kUnseen = kNoVertex;
  static constexpr Vertex kRemoved = kNoVertex - 1;

  struct Node {
    Vertex taker;
    Vertex parent;  // In a search: the unit for which this one would stand in. A root is its own.
    Vertex root;
  };

  Vertex Search(Vertex v, Vertex needed);
  bool Reach(Vertex unit, Vertex parent, Vertex root);
  void Augment(Vertex unit, Vertex v);
  void ReadCut();
  void ForgetSearch();

  const Neighbours in_;
  Counters& counters_;
  Array<Node> nodes_;
  Array<uint8_t> closed_;  // With one more vertex, which takes the units that are released.
  Array<Vertex> queue_;
  Separation cut_;
};

}  // namespace cutd
