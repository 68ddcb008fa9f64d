// The minimum cut between a terminal and the root, found near the terminal.
//
// A vertex u whose own cut to the root is at least some bound lies on the root's side of every
// lighter cut. So once a cut of that capacity is at hand, u can take flow in the root's place, and
// the flow ends at the nearest such sinks instead of crossing the graph.
//
// PushRelabel finds nearly all cuts. Where a hub's flow turns crowded, most of its excess will
// never get out, and a TightFlow joins the race. That gets most of the time unless it struggles,
// and never all of it. Both find the smallest side, so it does not matter which wins.
#pragma once

#include <optional>

#include "core/cut/builder/push_relabel.h"
#include "core/cut/builder/tight_flow.h"

namespace cutd::builder {

template <Capacity C>
class LocalFlow {
 public:
  void Attach(const Network<C>& network, Sinks<C> sinks, Team& team) {
    team_ = &team;
    network_ = network;
    Account(network.vertex_count * kBytesPerVertex);
    usual_.Attach(network, sinks, team);
    tight_.Attach(network, sinks);
  }

  void Anticipate(Vertex source) const { usual_.Anticipate(source); }

  // The cut's capacity, or nothing if obsolete() turned true along the way.
  template <class Obsolete>
  std::optional<C> Solve(Vertex source, C degree, const Obsolete& obsolete) {
    tight_won_ = false;
    if (!usual_.Start(source, degree)) return degree;
    const uint64_t scanned_before = usual_.scanned();
    bool found = usual_.Advance(next_check_);
    for (; !found; found = usual_.Advance(next_check_)) {
      Check();
      if (usual_.crowded() && network_.is_hub(source)) {
        Race(source, degree, usual_.scanned() - scanned_before + kHeadStart, obsolete);
      }
      if (tight_won_ || obsolete()) break;
    }
    usual_.Forget();
    if (tight_.started()) tight_.Forget();
    if (tight_won_) return tight_.value();
    return found ? std::optional(usual_.value()) : std::nullopt;
  }

  // The source's side of the last cut.
  std::span<const Vertex> side() const { return tight_won_ ? tight_.side() : usual_.side(); }
  Counters counters() const { return Counters(usual_.counters()) += tight_.counters(); }
  uint64_t work() const { return usual_.scanned() + tight_.counters().arcs_scanned; }
  BreadthFirst& search() { return usual_.search(); }

 private:
  static constexpr uint64_t kScansBetweenChecks = 1 << 16;
  static constexpr size_t kBytesPerVertex = 24;
  static constexpr uint64_t kTightShare = 16;
  static constexpr uint64_t kHeadStart = 1 << 14;

  template <class Obsolete>
  void Race(Vertex source, C degree, uint64_t usual_work, const Obsolete& obsolete) {
    if (!tight_.started()) {
      Account(usual_.bytes() + network_.vertex_count * TightFlow<C>::kBytesPerVertex);
      tight_.Start(source, degree);
    }
    while (!tight_won_ && !obsolete() &&
           tight_.work() < usual_work * (tight_.struggles() ? 1 : kTightShare)) {
      tight_won_ = tight_.Advance(kHeadStart);
      Check();
    }
  }

  void Check() {
    PollStop();
    Account(usual_.bytes() + tight_.bytes());
    next_check_ = usual_.scanned() + kScansBetweenChecks;
  }

  void Account(size_t bytes) {
    if (bytes > reservation_.bytes()) team_->Hold(reservation_, bytes);
  }

  Team* team_ = nullptr;
  Network<C> network_;
  PushRelabel<C> usual_;
  TightFlow<C> tight_;
  bool tight_won_ = false;
  uint64_t next_check_ = kScansBetweenChecks;
  Reservation reservation_;
};

}  // namespace cutd::builder
