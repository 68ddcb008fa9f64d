// A piece of a graph whose edges share their capacities between their ends.
#pragma once

#include "core/base/counters.h"
#include "core/graph/vertex_sets.h"

namespace cutd::dense {

// T holds the total capacity times the number of vertices.
template <class T>
struct SharedEdges {
  struct Half {
    Vertex head;
    Arc twin;
    T share;  // What the tail carries of the edge's capacity, times the piece's size.
  };

  Array<Vertex> vertices;  // As the graph numbers them.
  Array<T> fixed;          // By vertex: the capacity of its edges to denser pieces.
  Array<Arc> first;        // One more than there are vertices.
  Array<Half> arcs;
  Array<T> capacities;  // By arc.
  T total = 0;          // Of the piece's edges and the fixed ones.

  Vertex size() const { return vertices.size(); }
};

// Shifts shares until no vertex above the mean can pass any on to one below it. Marks with 1 the
// vertices that can then pass nothing to one below the mean: all of them, if the piece is even.
template <class T>
Array<uint8_t> EvenOut(SharedEdges<T>& piece, Counters& counters);

}  // namespace cutd::dense
