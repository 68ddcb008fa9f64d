// One thread's part in cutting a piece: its flows, and when it makes sinks of their terminals.
//
// A sink shortens later flows, but two things speak for waiting. While sinks are scarce, one that
// is weaker than its bound would draw flows that it cannot take. And spreading the distances to the
// k-th sink visits a k-th of the piece, which on a road map costs far more than a flow.
#pragma once

#include <queue>

#include "core/cut/builder/local_flow.h"
#include "core/cut/builder/visit_order.h"

namespace cutd::builder {

template <Capacity C>
class Cutter {
 public:
  void Attach(const Piece<C>& piece, SinkSet<C>& sinks, Team& team) {
    const Network<C>& network = network_ = piece.network;
    contracted_.clear();
    for (Vertex v = piece.first_contracted; v < network.vertex_count; ++v) {
      contracted_.push_back({piece.degrees[v], v, 1});
    }
    std::ranges::sort(contracted_, Polling());
    sinks_ = &sinks;
    // Where thin arcs are avoided, each sink has distances of its own and cannot wait.
    scarce_until_ = sinks.view().avoids_thin_arcs ? 0 : piece.terminals.size() / 4;
    flow_.Attach(network, sinks, team);
    held_ = {};
    added_.count = offered_ = 0;
    work_at_spread_ = flow_.work();
  }

  void Anticipate(Vertex v) const { flow_.Anticipate(v); }

  // As LocalFlow::Solve, for the terminal of this rank and bound.
  template <class Obsolete>
  std::optional<C> Cut(Vertex v, C degree, C bound, Rank rank, const Obsolete& obsolete) {
    for (; !held_.empty() && held_.top().value >= bound; held_.pop()) {
      sinks_->Add(held_.top(), added_);
    }
    while (!contracted_.empty() && contracted_.back().value >= bound) {
      sinks_->Add(contracted_.pop_back(), added_);
    }
    if (added_.count > 0 && WorthSpreading(rank)) Spread();
    work_at_start_ = flow_.work();
    if (bound == degree && flow_.IsAlone(v, rank)) return degree;
    return flow_.Solve(v, degree, obsolete);
  }

  // Of the last cut.
  void Offer(const KnownCut<C>& known, C bound, Rank rank) {
    ++offered_;
    if (known.value < bound && MayHold(known.terminal, rank)) {
      held_.push(known);
    } else {
      sinks_->Add(known, added_);
    }
  }

  std::span<const Vertex> side() const { return flow_.side(); }
  Counters counters() const { return flow_.counters(); }
  BreadthFirst& search() { return flow_.search(); }

 private:
  // Flows that end below their bounds can use a weak sink after all. So it is not held where that
  // is the rule, as among hubs, nor after a flow that was costly for lack of sinks: one that read
  // 16 times a sink's share of the arcs. The factors here and below were tuned on grids and roads.
  bool MayHold(Vertex v, Rank rank) const {
    return rank < scarce_until_ && !network_.is_hub(v) && 3 * held_.size() < offered_ &&
           flow_.work() - work_at_start_ < uint64_t{16} * network_.arc_count() / rank;
  }

  // Once the flows since the last time have cost about as much.
  bool WorthSpreading(Rank rank) const {
    if (rank >= scarce_until_ / 16) return true;
    const uint64_t work = flow_.work() - work_at_spread_;
    return 3 * work >= uint64_t{network_.arc_count()} * std::min<size_t>(added_.count, rank) / rank;
  }

  void Spread() {
    sinks_->Spread(added_);
    work_at_spread_ = flow_.work();
  }

  Network<C> network_;
  SinkSet<C>* sinks_ = nullptr;
  Rank scarce_until_ = 0;
  LocalFlow<C> flow_;
  std::priority_queue<KnownCut<C>> held_;
  Array<KnownCut<C>> contracted_;  // The lightest first.
  NewSinks<C> added_;
  size_t offered_ = 0;
  uint64_t work_at_start_ = 0;  // Of the last flow.
  uint64_t work_at_spread_ = 0;
};

}  // namespace cutd::builder
