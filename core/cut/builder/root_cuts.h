// Cuts the terminals of a piece from its root, and finds how the cuts' sides nest.
//
// A terminal's side is the smallest set around it that is a minimum cut to the root. Such sides
// never cross. A terminal *leads* if it lies in no side of an earlier one; only leaders' sides are
// needed, and the others are skipped. An early side that holds much of the piece ends the pass, so
// that later flows need not wade through it again: the terminals that are left stay with the root.
//
// Threads may solve a terminal before they learn that it does not lead, or comes after the end.
// Sides are unique and such results are dropped, so the outcome is always the same.
#pragma once

#include <atomic>

#include "core/base/parallel/mutex.h"
#include "core/base/preload.h"
#include "core/base/stoppable.h"
#include "core/cut/builder/cutter.h"
#include "core/cut/builder/visit_order.h"

namespace cutd::builder {

template <Capacity C>
class RootCuts {
 public:
  // cutter_here() gives the calling thread's Cutter.
  template <class CutterHere>
  void Find(const Piece<C>& piece, Team& team, const CutterHere& cutter_here) {
    Prepare(piece, cutter_here().search(), team);
    // The first cut often ends the pass, so other threads had better help with its searches.
    const Rank alone = sinks_.shared() ? std::min<Rank>(1, last()) : last();
    Cutter<C>& cutter = cutter_here();
    cutter.Attach(piece, sinks_, team);
    CutRange(1, alone + 1, cutter);
    if (alone < last()) {
      std::atomic<Rank> next = alone + 1;
      team.Share(team.size(), [&] { CutShares(piece, next, cutter_here(), team); });
    }
    Nest();
  }

  void FreeSinks() { sinks_ = {}; }

  Vertex terminal(Rank rank) const { return order_[rank]; }
  bool is_terminal(Vertex v) const { return places_[v].rank != kNone; }
  // The smallest side that holds v.
  Rank owner(Vertex v) const { return places_[v].owner > last() ? kRootRank : places_[v].owner; }
  // No later terminal leads.
  Rank last() const { return last_.load(std::memory_order_relaxed); }
  // These two are for leaders. The smallest side around a side has a higher rank, or is the root's.
  Rank parent(Rank rank) const { return parents_[rank] == kNone ? kRootRank : parents_[rank]; }
  C value(Rank rank) const { return values_[order_[rank]]; }
  // Whether the side around a leader's is a later leader's, with a cut that is no lighter.
  bool Nests(Rank rank) const {
    const Rank outer = parent(rank);
    return outer == kRootRank ||
           (outer > rank && owner(terminal(outer)) == outer && value(outer) >= value(rank));
  }

 private:
  static constexpr Rank kNone = ~Rank{0};
  // With fewer terminals, better bounds cost more than they save.
  static constexpr Rank kFewestToBound = 64;

  struct Place {
    Rank rank;   // Of a terminal.
    Rank owner;  // The earliest terminal whose side holds the vertex.
  };

  void Prepare(const Piece<C>& piece, BreadthFirst& search, Team& team) {
    network_ = piece.network;
    degrees_ = piece.degrees.data();
    const bool uneven = piece.terminals.size() >= kFewestToBound && SpansMagnitudes(network_);
    const auto rank = [&] { RankTerminals(piece, uneven, team); };
    const auto measure = [&] {
      const C scale =
          uneven && !network_.is_dense() ? values_[order_[2]] : 0;  // Rank 1 may be a pivot.
      sinks_.Reset(piece, scale, search, team);
    };
    // In a mesh the search for the distances is too narrow to share, so it runs beside the rest.
    if (!uneven && network_.vertex_count >= kLargePiece) return team.Both(measure, rank);
    rank();
    measure();
  }

  void RankTerminals(const Piece<C>& piece, bool uneven, Team& team) {
    const Vertex n = network_.vertex_count;
    if (piece.terminals.size() < kFewestToBound) {
      values_ = piece.degrees;
    } else {
      values_.resize(n);
      team.ForEach(n,
                   [&](Vertex v) { values_[v] = NeighbourhoodBound(network_, piece.degrees, v); });
    }
    if (uneven) HeavyGroups::LowerBounds(network_, piece.degrees, values_, team);
    order_.Sort(piece, values_, team);
    places_.resize(n);
    team.ForEach(n, [&](Vertex v) { places_[v] = {kNone, kNone}; });
    team.ForEach(order_.size(), [&](Rank rank) { places_[order_[rank]].rank = rank; });
    last_.store(order_.size() - 1, std::memory_order_relaxed);
  }

  void CutShares(const Piece<C>& piece, std::atomic<Rank>& next, Cutter<C>& cutter, Team& team) {
    if (next > last()) return;
    cutter.Attach(piece, sinks_, team);
    team.Repeat([&] {
      // Early terminals are slow, and each is a sink that the next ones need.
      const Rank share = std::clamp<Rank>(next / (16 * team.size()), 1, 1024);
      const Rank begin = next.fetch_add(share);
      CutRange(begin, begin + share, cutter);
      return next <= last();
    });
  }

  void CutRange(Rank begin, Rank end, Cutter<C>& cutter) {
    for (Rank rank = begin; rank < end && rank <= last(); ++rank) {
      PollStop();
      Cut(rank, cutter);
    }
  }

  void Cut(Rank rank, Cutter<C>& cutter) {
    Prefetch(rank, cutter);
    const Vertex v = order_[rank];
    const auto obsolete = [&] {
      return Owner(v).load(std::memory_order_relaxed) < rank || rank > last();
    };
    if (obsolete()) return;
    const std::optional<C> value = cutter.Cut(v, degrees_[v], values_[v], rank, obsolete);
    if (!value) return;
    const C bound = std::exchange(values_[v], *value);
    const std::span<const Vertex> side = cutter.side();
    assert(*value == network_.CutAround(side));  // No flow was made or lost on the way.
    for (const Vertex w : Polled(side)) {
      const Rank inner = places_[w].rank;
      if (Lower(Owner(w), rank) >= inner && inner < rank) {
        const Lock lock(mutex_);
        nestings_.push_back({inner, rank});
      }
    }
    // Starting again costs a few passes, which only the many flows still to come can repay.
    if (rank < network_.vertex_count / 16 && side.size() > network_.vertex_count / 4) {
      Lower(last_, rank);
    }
    if (rank < last()) cutter.Offer({*value, v, static_cast<Vertex>(side.size())}, bound, rank);
  }

  // Terminals lie all over memory, but which come next is known.
  void Prefetch(Rank rank, const Cutter<C>& cutter) const {
    if (rank + 6 >= order_.size()) return;
    const Vertex far = order_[rank + 6];
    Preload(&places_[far]);
    Preload(&degrees_[far]);
    Preload(&values_[far]);
    Preload(network_.first + far);
    network_.PreloadArcs(order_[rank + 4]);
    cutter.Anticipate(order_[rank + 2]);
  }

  void Nest() {
    const Lock lock(mutex_);
    parents_.assign(last() + 1, kNone);
    for (const auto& [inner, outer] : Polled(nestings_)) {
      if (owner(order_[outer]) == outer) parents_[inner] = std::min(parents_[inner], outer);
    }
    nestings_.clear();
  }

  // Lowers a shared rank to `rank`, and returns what it was.
  template <class Atomic>
  Rank Lower(Atomic&& shared, Rank rank) const {
    Rank seen = shared.load(std::memory_order_relaxed);
    if (!sinks_.shared()) {
      shared.store(std::min(seen, rank), std::memory_order_relaxed);
      return seen;
    }
    while (rank < seen && !shared.compare_exchange_weak(seen, rank, std::memory_order_relaxed)) {
    }
    return seen;
  }

  std::atomic_ref<Rank> Owner(Vertex v) { return std::atomic_ref(places_[v].owner); }

  Network<C> network_;
  const C* degrees_ = nullptr;
  VisitOrder order_;
  SinkSet<C> sinks_;
  Array<Place> places_;  // By vertex.
  Array<C> values_;      // By vertex: a bound on its cut, until that is known.
  Array<Rank> parents_;  // By rank.
  std::atomic<Rank> last_ = 0;
  Mutex mutex_;
  // A side, and a later one that holds it.
  Array<std::pair<Rank, Rank>> nestings_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace cutd::builder
