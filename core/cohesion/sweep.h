// Meets every separator of fewer than k vertices, by Even's test of k-connectivity.
//
// Take a seed of k vertices or more. Such a separator misses one of them. Either it parts two of
// the seed, which flows between its pairs show. Or the seed lies on one side, and as a closed set
// grows from it, the first vertex of another side has no fan of k paths from that set.
//
// A vertex with k closed neighbours has its fan at once, and most close on that ground alone. The
// others are taken close to the last one, where units lie free, so their searches are short. The
// seed takes up to k^2 / 2 flows, which is the main cost only in a dense graph.
//
// Even, "An Algorithm for Determining Whether the Connectivity of a Graph Is at Least k", 1975.
#pragma once

#include <absl/functional/function_ref.h>

#include "core/cohesion/fans.h"

namespace cutd {

class Sweep {
 public:
  static constexpr size_t kBytesPerVertex = 72;

  // Is called with a cut below k in fans().cut(), and says whether to go on. It may lower k.
  using OnCut = absl::FunctionRef<bool()>;

  // In a directed graph, the same seed must also be swept with the two directions exchanged.
  Sweep(Neighbours in, Neighbours out, Vertex k, Counters& counters)
      : in_(in),
        out_(out),
        k_(k),
        counters_(counters),
        fans_(in, counters),
        passed_(in.size(), false) {}

  Fans& fans() { return fans_; }
  void LowerTo(Vertex k) { k_ = k; }
  // Leaves the vertex open, unless it is in the seed.
  void PassOver(Vertex v) { passed_[v] = true; }
  // Has the sweep give up once the counters show so many.
  void StopAt(uint64_t arcs_scanned) { most_arcs_scanned_ = arcs_scanned; }

  // Both return false if they gave up, or were told not to go on.
  bool CheckSeed(std::span<const Vertex> seed, OnCut on_cut);
  // Here `on_cut` may also remove the cut's inside, or pass over it.
  bool GrowFrom(std::span<const Vertex> seed, OnCut on_cut);

 private:
  bool IsDone(Vertex v) const { return fans_.closed(v) || passed_[v] != 0; }
  bool IsOutOfWork() const { return counters_.arcs_scanned > most_arcs_scanned_; }
  void Absorb(std::span<const Vertex> vertices);
  Vertex Next();

  const Neighbours in_;
  const Neighbours out_;
  Vertex k_;
  Counters& counters_;
  Fans fans_;
  Array<uint8_t> passed_;
  uint64_t most_arcs_scanned_ = ~uint64_t{0};

  Array<Vertex> closed_neighbours_;
  Array<Vertex> pending_;       // Closed, and yet to be counted by their neighbours.
  Array<Vertex> fringe_;        // The closed set's neighbours, newest last. Some are closed by now.
  Vertex richest_ = kNoVertex;  // Of those that the last Absorb met.
  Vertex first_open_ = 0;
};

// `first` and some of its neighbours, of which it has enough, with many edges among them.
Array<Vertex> ChooseSeed(Neighbours out, Vertex first, Vertex size);

// The first of the vertices with the most neighbours, and with the fewest.
Vertex MostConnected(Neighbours neighbours);
Vertex LeastConnected(Neighbours neighbours);

}  // namespace cutd
