// A preflow that costs time and memory only where it has been.
//
// The network is shared and never written. A vertex that the flow touches gets a Visit with its
// own copy of its arcs' residuals, so forgetting the flow is dropping the visits.
// Flow that enters a sink is recorded only at the arc's tail.
//
// Each vertex has a label that estimates its distance to a sink: at first the sink set's distance,
// then whatever the solver raises it to. Vertices with excess wait in buckets by label. One whose
// excess fits its unused arcs to sinks need not: the excess is as good as there.
//
// Not thread-safe: each thread has its own.
#pragma once

#include <algorithm>

#include "core/base/array.h"
#include "core/base/counters.h"
#include "core/base/preload.h"
#include "core/cut/builder/row_copies.h"
#include "core/cut/builder/sink_set.h"

namespace cutd::builder {

// The label of a vertex that is known to be on the source's side. No flow enters it.
inline constexpr uint32_t kEnclosed = ~uint32_t{0};

using Slot = uint32_t;  // Of a visit; 0 is none.

template <Capacity C>
class Preflow {
 public:
  struct Visit {
    C excess;
    C room;  // With more excess than this, it needs a place in a bucket.
    C* row;  // Its arcs' residuals.
    Arc first;
    Vertex vertex;
    Arc passed;  // How many of its arcs came before the block of the last push.
    Slot next;   // In its bucket.
    bool is_hub;
    uint8_t thin_shift;  // Raised when only thin arcs lead on.

    Row<C> residuals() const { return {row, first}; }
  };

  Preflow() { visits_.push_back({}); }

  void Attach(const Network<C>& network, Sinks<C> sinks) {
    network_ = network;
    sinks_ = sinks;
    if (marks_.size() < network.vertex_count) marks_.resize(network.vertex_count, Mark{});
    rows_.Attach(network.capacities);
  }

  // Preloads what a flow from `source` will look at first.
  void Anticipate(Vertex source) const {
    Preload(sinks_.nearest + source);
    Preload(sinks_.states + source);
    Preload(sinks_.connectivity + source);
    const Arc first = network_.first[source];
    const Arc end = network_.first[source + 1];
    if (first == end) return;
    for (Arc i = 0; i < 4; ++i) PreloadHead(std::min(first + i, end - 1));
  }

  // Fills every arc that leaves `source`, which is then enclosed. What a neighbour could pass
  // straight on to a sink is only noted, and becomes its excess if other flow comes its way.
  // False if that settles the cut, and leaves nothing to forget. Each arc carries `surplus` more
  // than its capacity, and the degree includes that.
  bool Start(Vertex source, C degree, C surplus) {
    bound_ = degree;
    surplus_ = surplus;
    side_.clear();
    side_.push_back(source);
    const Network<C> network = network_;
    const Sinks<C> sinks = sinks_;
    const Arc first = network.first[source];
    const Arc end = network.first[source + 1];
    for (Arc a = first; a < end; ++a) {
      const Vertex w = network.heads[a];
      const C amount = network.capacities[a] + surplus;
      if (amount <= sinks.Room(w, degree) || sinks.Holds(w, degree)) continue;
      AddExcess(Touch(w), amount);
    }
    if (visits_.size() == 1) return false;
    marks_[source].label = kEnclosed;
    for (Arc a = first; a < end; ++a) {
      Slot& slot = marks_[network.heads[a]].slot;
      slot = slot != 0 ? slot : kOwed | (a - first);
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
      for (Mark& mark : Polled(std::span(marks_).first(network_.vertex_count))) mark = {};
    }
    for (; top_ > 0; --top_) buckets_[top_] = 0;
    buckets_[0] = 0;
    visits_.resize(1);
    relabelled_.clear();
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
  C thin(const Visit& visit) const {
    return sinks_.avoids_thin_arcs ? ThinFor(visit.excess) >> visit.thin_shift : 0;
  }
  Row<const C> residuals(Vertex v) const {
    if (slot(v) == 0) return {network_.capacities, 0};
    return {visits_[slot(v)].row, visits_[slot(v)].first};
  }

  void Relabel(Vertex v, uint32_t label) {
    if (marks_[v].label == 0 && marks_[v].slot == 0) relabelled_.push_back(v);
    marks_[v].label = label;
  }
  // Spares Relabel's bookkeeping: for a touched vertex, or for any after WillRelabelAll().
  void SetLabel(Vertex v, uint32_t label) { marks_[v].label = label; }
  void WillRelabelAll() { relabelled_all_ = true; }

  // For a vertex that excess can reach and from which no sink can be reached.
  void Enclose(Vertex v) {
    assert(label(v) != kEnclosed);
    Relabel(v, kEnclosed);
    bound_ -= std::exchange(visits_[slot(v)].excess, 0);
    side_.push_back(v);
  }

  // Moves flow along an arc of `from`, leaving the excesses to the caller. Returns the head's slot.
  [[gnu::always_inline]] Slot Move(Slot from, Arc a, C amount) {
    ++counters.pushes;
    AddResidual(from, a, -amount);
    const Slot to = Touch(network_.heads[a]);
    AddResidual(to, network_.twins[a], amount);
    if (visits_[to].room != kQueued) Wake(to);  // Its arcs are about to be used.
    return to;
  }

  // The same for the last arc of a way: the flow ends in a sink, or waits at the arc's head. The
  // buckets must Expect that vertex's label.
  [[gnu::always_inline]] void Deliver(Slot from, Arc a, C amount) {
    ++counters.pushes;
    AddResidual(from, a, -amount);
    const Vertex w = network_.heads[a];
    assert(amount > 0 && label(w) != kEnclosed);
    Slot to = marks_[w].slot;
    if (to == 0 || to >= kOwed) {
      if (sinks_.distance(w) == 0 && IsSink(w)) return;
      to = NewVisit(w, sinks_.Room(w, bound_));
    }
    AddResidual(to, network_.twins[a], amount);
    visits_[to].excess += amount;
    if (visits_[to].excess > visits_[to].room) Enqueue(to, w);
  }

  // Readies the buckets for labels up to this one.
  [[gnu::always_inline]] void Expect(uint32_t label) {
    if (label <= top_) return;
    if (label >= buckets_.size()) AddBuckets(label);
    top_ = label;
  }

  [[gnu::always_inline]] void AddExcess(Slot slot, C amount) {
    visits_[slot].excess += amount;
    if (visits_[slot].excess <= visits_[slot].room) return;
    Expect(marks_[visits_[slot].vertex].label);
    Enqueue(slot, visits_[slot].vertex);
  }

  // Ends the wait of a vertex that has been dequeued.
  C TakeExcess(Slot slot) {
    visits_[slot].room = 0;
    return std::exchange(visits_[slot].excess, 0);
  }

  // Lets a vertex that is in no bucket wait, if it has any excess.
  void Wake(Slot slot) {
    visits_[slot].room = 0;
    AddExcess(slot, 0);
  }

  // A waiting vertex that had the highest label, or 0 if none had at least `lowest`. It stays out
  // of the buckets until its excess is taken or it is woken.
  Slot Dequeue(uint32_t lowest) {
    while (top_ > 0 && buckets_[top_] == 0) --top_;
    return top_ < lowest ? 0 : std::exchange(buckets_[top_], visits_[buckets_[top_]].next);
  }

  size_t bytes() const {
    return BytesOf(side_) + BytesOf(marks_) + BytesOf(relabelled_) + BytesOf(visits_) +
           BytesOf(buckets_) + rows_.bytes();
  }

  Counters counters;

 private:
  // In place of a slot: this bit, and which of the source's arcs filled the vertex.
  static constexpr Slot kOwed = Slot{1} << 31;

  static constexpr C kQueued = kLargest<C>;  // In place of the room.

  struct Mark {
    uint32_t label;
    Slot slot;
  };

  [[gnu::always_inline]] void PreloadHead(Arc a) const {
    const Vertex w = network_.heads[a];
    Preload(&marks_[w]);
    Preload(sinks_.nearest + w);
    Preload(network_.first + w);
  }

  [[gnu::always_inline]] Slot Touch(Vertex v) { return slot(v) != 0 ? slot(v) : NewVisit(v, 0); }

  [[gnu::always_inline]] Slot NewVisit(Vertex v, C room) {
    const Slot mark = marks_[v].slot;
    const Arc first = network_.first[v];
    const Arc end = network_.first[v + 1];
    Preload(network_.twins + first);
    // Rows are sorted, so these two neighbours lie farthest away in memory.
    PreloadHead(first);
    PreloadHead(end - 1);
    const Slot slot = visits_.size();
    marks_[v] = {label(v), slot};
    Visit& visit = visits_.emplace_back();
    visit = {.room = room, .first = first, .vertex = v, .is_hub = rows_.IsLong(end - first)};
    visit.row = rows_.Copy(first, end);
    if (mark != 0) [[unlikely]]
      visit.excess = network_.capacities[network_.first[side_.front()] + (mark - kOwed)] + surplus_;
    return slot;
  }

  [[gnu::always_inline]] void Enqueue(Slot slot, Vertex v) {
    assert(marks_[v].label <= top_ && visits_[slot].excess > 0);
    visits_[slot].room = kQueued;
    visits_[slot].next = std::exchange(buckets_[marks_[v].label], slot);
  }

  [[gnu::always_inline]] void AddResidual(Slot slot, Arc a, C amount) {
    const Visit& visit = visits_[slot];
    rows_.Add(visit.residuals(), visit.is_hub, a, amount);
  }

  [[gnu::noinline]] void AddBuckets(size_t label) { buckets_.resize(2 * label, 0); }

  Network<C> network_;
  Sinks<C> sinks_;
  C bound_ = 0;
  C surplus_ = 0;
  Array<Vertex> side_;

  Array<Mark> marks_;  // By vertex; all zero between flows.
  Array<Vertex> relabelled_;
  bool relabelled_all_ = false;
  Array<Visit> visits_;
  Array<Slot> buckets_ = {0};
  uint32_t top_ = 0;
  RowCopies<C> rows_;
};

}  // namespace cutd::builder
