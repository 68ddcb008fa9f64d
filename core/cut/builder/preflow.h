// A preflow that costs time and memory only where it has been.
//
// The network is shared and never written. A vertex that the flow touches gets a Visit with its
// own copy of its arcs' residuals, so forgetting the flow is dropping the visits.
// Flow that enters a sink is recorded only at the arc's tail.
//
// Each vertex has a label that estimates its distance to a sink: at first the sink set's distance,
// then whatever the solver raises it to. Vertices with excess wait in buckets by label.
//
// Not thread-safe: each thread has its own.
#pragma once

#include <algorithm>

#include "core/base/counters.h"
#include "core/cut/builder/row_copies.h"
#include "core/cut/builder/sink_set.h"
#include "core/cut/builder/stack.h"

namespace cutd::builder {

// The label of a vertex that is known to be on the source's side. No flow enters it.
inline constexpr uint32_t kEnclosed = ~uint32_t{0};

using Slot = uint32_t;  // Of a visit; 0 is none.

template <Capacity C>
class Preflow {
 public:
  struct Visit {
    C* residuals;  // Indexed by arc.
    C excess;
    C most_thin;  // Lowered when only thin arcs lead on.
    Vertex vertex;
    Arc first;
    Arc end;
    Arc current;  // Where the last push went.
    Slot next;    // In its bucket.

    C thin() const { return std::min(ThinFor(excess), most_thin); }
  };

  Preflow() { visits_.Push({}); }

  void Attach(const Network<C>& network, Sinks<C> sinks) {
    network_ = network;
    sinks_ = sinks;
    if (marks_.size() < network.vertex_count) marks_.resize(network.vertex_count, Mark{});
    rows_.Attach(network.capacities);
  }

  // Fills every arc that leaves `source`, which is then enclosed. What a neighbour could pass
  // straight on to a sink is only noted, and becomes its excess if other flow comes its way.
  // False if that settles the cut, and leaves nothing to forget.
  bool Start(Vertex source, C degree) {
    bound_ = degree;
    side_.Truncate();
    side_.Push(source);
    const Network<C> network = network_;
    const Sinks<C> sinks = sinks_;
    const Arc first = network.first[source];
    const Arc end = network.first[source + 1];
    for (Arc a = first; a < end; ++a) {
      const Vertex w = network.heads[a];
      const C amount = network.capacities[a];
      if (sinks.Drains(w, amount, degree) || amount == 0 || sinks.Holds(w, degree)) continue;
      AddExcess(Touch(w), amount);
    }
    if (visits_.size() == 1) return false;
    marks_[source].label = kEnclosed;
    for (Arc a = first; a < end; ++a) {
      Slot& slot = marks_[network.heads[a]].slot;
      slot = slot != 0 ? slot : kOwed | a;
    }
    return true;
  }

  // Returns to zero flow. bound() and side() last until the next start.
  void Forget() {
    const Vertex source = side_[0];
    marks_[source] = {};
    for (Arc a = network_.first[source]; a < network_.first[source + 1]; ++a) {
      marks_[network_.heads[a]] = {};
    }
    for (size_t slot = 1; slot < visits_.size(); ++slot) marks_[visits_[slot].vertex] = {};
    for (const Vertex v : relabelled_) marks_[v] = {};
    if (std::exchange(relabelled_all_, false)) {
      std::fill_n(marks_.begin(), network_.vertex_count, Mark{});
    }
    for (; top_ > 0; --top_) buckets_[top_] = 0;
    buckets_[0] = 0;
    visits_.Truncate(1);
    relabelled_.Truncate();
    rows_.Forget();
  }

  const Network<C>& network() const { return network_; }
  // The capacity of the best cut so far: what left the source, less the enclosed excess.
  C bound() const { return bound_; }
  // The enclosed vertices.
  std::span<const Vertex> side() const { return {side_.begin(), side_.end()}; }

  // Once true, this stays true for the rest of the flow, since the bound only falls.
  bool IsSink(Vertex v) const { return sinks_.Holds(v, bound_); }
  uint32_t label(Vertex v) const { return std::max(marks_[v].label, sinks_.distance(v)); }
  bool raised(Vertex v) const { return marks_[v].label > sinks_.distance(v); }
  Slot slot(Vertex v) const { return marks_[v].slot & kOwed ? 0 : marks_[v].slot; }
  Visit& operator[](Slot slot) { return visits_[slot]; }
  const C* residuals(Vertex v) const {
    return slot(v) == 0 ? network_.capacities : visits_[slot(v)].residuals;
  }

  void Relabel(Vertex v, uint32_t label) {
    if (marks_[v].label == 0 && marks_[v].slot == 0) relabelled_.Push(v);
    marks_[v].label = label;
  }
  // Spares Relabel's bookkeeping: for a touched vertex, or for any after WillRelabelAll().
  void SetLabel(Vertex v, uint32_t label) { marks_[v].label = label; }
  void WillRelabelAll() { relabelled_all_ = true; }

  // For a vertex that excess can reach and from which no sink can be reached.
  void Enclose(Vertex v) {
    Relabel(v, kEnclosed);
    bound_ -= std::exchange(visits_[slot(v)].excess, 0);
    side_.Push(v);
  }

  // Moves flow along an arc of `from`, leaving the excesses to the caller. Returns the head's slot.
  [[gnu::always_inline]] Slot Move(Slot from, Arc a, C amount) {
    ++counters.pushes;
    AddResidual(from, a, -amount);
    const Slot to = Touch(network_.heads[a]);
    AddResidual(to, network_.twins[a], amount);
    return to;
  }

  // The same for the last arc of a way: the flow ends in a sink, or waits at the arc's head.
  [[gnu::always_inline]] void Deliver(Slot from, Arc a, C amount) {
    if (!IsSink(network_.heads[a])) return AddExcess(Move(from, a, amount), amount);
    ++counters.pushes;
    AddResidual(from, a, -amount);
  }

  [[gnu::always_inline]] void AddExcess(Slot slot, C amount) {
    if (visits_[slot].excess == 0) Enqueue(slot);
    visits_[slot].excess += amount;
  }

  [[gnu::always_inline]] void Enqueue(Slot slot) {
    const uint32_t label = marks_[visits_[slot].vertex].label;
    if (label >= buckets_.size()) [[unlikely]]
      AddBuckets(label);
    visits_[slot].next = std::exchange(buckets_[label], slot);
    top_ = std::max(top_, label);
  }

  // A waiting vertex that had the highest label, or 0 if none had at least `lowest`.
  Slot Dequeue(uint32_t lowest) {
    while (top_ > 0 && buckets_[top_] == 0) --top_;
    return top_ < lowest ? 0 : std::exchange(buckets_[top_], visits_[buckets_[top_]].next);
  }

  size_t bytes() const {
    return side_.bytes() + BytesOf(marks_) + relabelled_.bytes() + visits_.bytes() +
           BytesOf(buckets_) + rows_.bytes();
  }

  Counters counters;

 private:
  // In place of a slot: this bit and the arc by which the source filled the vertex.
  static constexpr Slot kOwed = Slot{1} << 31;

  struct Mark {
    uint32_t label;
    Slot slot;
  };

  [[gnu::always_inline]] Slot Touch(Vertex v) {
    const Slot mark = marks_[v].slot;
    if (mark != 0 && mark < kOwed) return mark;
    const Arc first = network_.first[v];
    const Arc end = network_.first[v + 1];
    __builtin_prefetch(network_.heads + first);
    __builtin_prefetch(network_.twins + first);
    C* residuals = rows_.Copy(first, end);
    const Slot slot = visits_.size();
    marks_[v] = {label(v), slot};
    visits_.Push(
        {residuals, 0, sinks_.avoids_thin_arcs ? kLargest<C> : 0, v, first, end, first, 0});
    if (mark != 0 && network_.capacities[mark - kOwed] > 0) {
      AddExcess(slot, network_.capacities[mark - kOwed]);
    }
    return slot;
  }

  [[gnu::always_inline]] void AddResidual(Slot slot, Arc a, C amount) {
    const Visit& visit = visits_[slot];
    rows_.Add(visit.residuals, visit.end - visit.first, a, amount);
  }

  [[gnu::noinline]] void AddBuckets(size_t label) { buckets_.resize(2 * label, 0); }

  Network<C> network_;
  Sinks<C> sinks_;
  C bound_ = 0;
  Stack<Vertex> side_;

  Array<Mark> marks_;  // By vertex; all zero between flows.
  Stack<Vertex> relabelled_;
  bool relabelled_all_ = false;
  Stack<Visit> visits_;
  Array<Slot> buckets_ = {0};
  uint32_t top_ = 0;
  RowCopies<C> rows_;
};

}  // namespace cutd::builder
