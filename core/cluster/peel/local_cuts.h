// The most balanced minimum cut between two nearby vertices, at a cost that follows its small side.
//
// Flow is sent along paths that two searches find, one from each end and an arc at a time. The one
// that runs dry has found a small side. The other minimum cuts are the closed sets of the residual
// graph, so the neighbours of all that was found are tested for reaching each other in the same
// way. Once they all do, everything else is one strong component, which need not be visited.
#pragma once

#include <array>

#include "core/cluster/peel/remainder.h"

namespace cutd {

struct LocalCut {
  Amount capacity;
  // Empty if the capacity is only a lower bound, or if the cuts involve half of the remainder.
  Array<Vertex> side;
};

class LocalCuts {
 public:
  // The remainder is connected, and may shrink between calls.
  LocalCuts(const Remainder& remainder, Counters& counters);

  static size_t Bytes(const Graph& piece) {
    return size_t{32} * piece.arc_count() + size_t{48} * piece.vertex_count();
  }

  // Looks only for cuts below `limit`.
  LocalCut Between(Vertex source, Vertex sink, Amount limit);

 private:
  enum Direction { kForward, kBackward };
  enum class Role : uint8_t { kFar, kBorder, kEnclosed, kTied };

  struct Search {
    Array<Vertex> queue;
    size_t expanded = 0;
    Arc next = 0;  // Among the live arcs of queue[expanded].
  };

  Arc LiveArc(Vertex v, Arc index);
  // The arc that carries flow, when a search in this direction follows `a`.
  Arc Carrier(Arc a, int direction) const { return direction == kForward ? a : graph_.twin(a); }
  Arc Connect(Vertex from, Vertex to);
  Amount Augment(Arc meeting, Amount most);
  void EncloseDrySearch();
  bool EncloseAllCuts(Vertex source, Vertex sink);
  Array<Vertex> LargestSide(Direction direction);
  void Clear();

  const Remainder& remainder_;
  const Graph& graph_;
  Counters& counters_;

  Array<Arc> arcs_;         // Each vertex's arcs, those that may still be live first,
  Array<Arc> live_counts_;  // and how many those are.
  Array<Amount> residuals_;
  Array<Arc> used_;  // Arcs whose residual may have changed.

  std::array<Search, 2> searches_;
  int dry_ = kForward;      // The search that ran dry last.
  Array<uint64_t> visits_;  // stamp_ plus the direction, if a current search has been there.
  Array<Arc> parents_;      // The arc by which it came.
  uint64_t stamp_ = 0;

  Array<Role> roles_;
  Array<Vertex> border_;    // Were next to enclosed vertices at some time.
  Array<Vertex> enclosed_;  // On the small side of some minimum cut.
};

}  // namespace cutd
