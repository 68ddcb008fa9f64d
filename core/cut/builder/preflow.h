// A preflow that costs time and memory only where it has been.
//
// The network is shared and never written. A vertex that the flow touches gets a Visit with its
// own copy of its arcs' residuals, so forgetting the flow is dropping the visits. A hub's copy
// would cost more than most flows, so it is kept from flow to flow and restored from a log.
// Flow that enters a sink is recorded only at the arc's tail.
//
// Each vertex has a label that estimates its distance to a sink: at first the sink set's distance,
// then whatever the solver raises it to. Vertices with excess wait in buckets by label.
//
// Not thread-safe: each thread has its own.
#pragma once

#include <algorithm>
#include <cstring>
#include <unordered_map>
#include <vector>

#include "core/base/counters.h"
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
    if (hub_arcs_ > 0) hub_rows_ = {};
    hub_arcs_ = 0;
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
    for (Arc a = network_.first[source]; a < network_.first[source + 1]; ++a)
      marks_[network_.heads[a]] = {};
    for (size_t slot = 1; slot < visits_.size(); ++slot) marks_[visits_[slot].vertex] = {};
    for (const Vertex v : relabelled_) marks_[v] = {};
    if (std::exchange(relabelled_all_, false))
      std::fill_n(marks_.begin(), network_.vertex_count, Mark{});
    for (const Change& change : hub_log_)
      change.residuals[change.arc] = network_.capacities[change.arc];
    for (; top_ > 0; --top_) buckets_[top_] = 0;
    buckets_[0] = 0;
    visits_.Truncate(1);
    relabelled_.Truncate();
    hub_log_.Truncate();
    blocks_used_ = 0;
    free_ = block_end_ = nullptr;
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
           BytesOf(buckets_) + (blocks_.size() * kBlockSize + hub_arcs_) * sizeof(C) +
           hub_log_.bytes();
  }

  Counters counters;

 private:
  // In place of a slot: this bit and the arc by which the source filled the vertex.
  static constexpr Slot kOwed = Slot{1} << 31;
  static constexpr Arc kLongestCopy = 256;
  static constexpr size_t kBlockSize = 8192;

  struct Mark {
    uint32_t label;
    Slot slot;
  };
  struct Change {
    C* residuals;
    Arc arc;
  };

  [[gnu::always_inline]] Slot Touch(Vertex v) {
    const Slot mark = marks_[v].slot;
    if (mark != 0 && mark < kOwed) return mark;
    const Arc first = network_.first[v];
    const Arc end = network_.first[v + 1];
    __builtin_prefetch(network_.heads + first);
    __builtin_prefetch(network_.twins + first);
    C* row = end - first > kLongestCopy ? HubRow(v) : CopyRow(first, end - first);
    const Slot slot = visits_.size();
    marks_[v] = {label(v), slot};
    visits_.Push(
        {row - first, 0, sinks_.avoids_thin_arcs ? kLargest<C> : 0, v, first, end, first, 0});
    if (mark != 0 && network_.capacities[mark - kOwed] > 0)
      AddExcess(slot, network_.capacities[mark - kOwed]);
    return slot;
  }

  [[gnu::always_inline]] void AddResidual(Slot slot, Arc a, C amount) {
    const Visit& visit = visits_[slot];
    if (visit.end - visit.first > kLongestCopy) [[unlikely]]
      hub_log_.Push({visit.residuals, a});
    visit.residuals[a] += amount;
  }

  [[gnu::always_inline]] C* CopyRow(Arc first, Arc degree) {
    if (free_ >= block_end_) [[unlikely]]
      NextBlock();
    C* row = std::exchange(free_, free_ + degree);
    const C* capacities = network_.capacities + first;
    size_t done = 0;
    do {
      std::memcpy(row + done, capacities + done, kPadding * sizeof(C));
      asm("");  // Keeps the compiler from making the loop a call, which is slower for short rows.
    } while ((done += kPadding) < degree);
    return row;
  }

  [[gnu::noinline]] void NextBlock() {
    if (blocks_used_ == blocks_.size()) blocks_.emplace_back(kBlockSize);
    free_ = blocks_[blocks_used_++].data();
    block_end_ = free_ + kBlockSize - kLongestCopy;
  }

  [[gnu::noinline]] C* HubRow(Vertex v) {
    const auto [row, is_new] = hub_rows_.try_emplace(v, network_.capacities + network_.first[v],
                                                     network_.capacities + network_.first[v + 1]);
    if (is_new) hub_arcs_ += row->second.size();
    return row->second.data();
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

  std::vector<Array<C>> blocks_;
  size_t blocks_used_ = 0;
  C* free_ = nullptr;
  C* block_end_ = nullptr;
  std::unordered_map<Vertex, Array<C>> hub_rows_;
  size_t hub_arcs_ = 0;
  Stack<Change> hub_log_;
};

}  // namespace cutd::builder
