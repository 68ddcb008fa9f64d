// The minimum cut between a terminal and the root, found near the terminal.
//
// A vertex u whose own cut to the root is at least some bound lies on the root's side of every
// lighter cut. So once a cut of that capacity is at hand, u can take flow in the root's place, and
// the flow ends at the nearest such sinks instead of crossing the graph.
//
// The method is highest-label push-relabel from a source whose arcs are all filled. Excess that
// can reach no sink is enclosed with all it can reach, which lowers the bound; in the end the
// enclosed vertices are the smallest side of a minimum cut. That rests on reachability alone, so
// the labels need not be valid, and are mended only as far as pays: by a step sideways, then by a
// Detour of growing size, then for the whole piece.
//
// A known vertex whose cut is below the bound has label 0 too. What it collects waits until last,
// when the bound may have fallen far enough; otherwise it flows on.
#pragma once

#include <optional>

#include "core/cut/builder/detour.h"
#include "core/cut/builder/global_relabel.h"

namespace cutd::builder {

template <Capacity C>
class LocalFlow {
 public:
  void Attach(const Network<C>& network, Sinks<C> sinks, Team& team) {
    team_ = &team;
    Account(network.vertex_count * kBytesPerVertex);
    flow_.Attach(network, sinks);
    // A global relabel knows nothing of thin arcs, so where they are avoided it would not help.
    first_limit_ = sinks.avoids_thin_arcs ? SIZE_MAX : kFirstLimit;
  }

  // The cut's capacity, or nothing if obsolete() turned true along the way.
  template <class Obsolete>
  std::optional<C> Solve(Vertex source, C degree, const Obsolete& obsolete) {
    ++flow_.counters.flows;
    if (!flow_.Start(source, degree)) return degree;
    lowest_label_ = flow_.network().vertex_count;
    effort_ = {.limit = first_limit_, .scanned_before = scanned()};
    Outcome outcome = Drain();
    for (; outcome != Outcome::kDone; outcome = Drain()) {
      if (outcome == Outcome::kStuck) {
        TryHarder();
        continue;
      }
      Check();
      if (obsolete()) break;
    }
    stuck_.Truncate();
    flow_.Forget();
    return outcome == Outcome::kDone ? std::optional(flow_.bound()) : std::nullopt;
  }

  // The source's side of the last cut.
  std::span<const Vertex> side() const { return flow_.side(); }
  const Counters& counters() const { return flow_.counters; }
  BreadthFirst& search() { return search_; }

 private:
  static constexpr size_t kFirstLimit = 128;
  static constexpr uint64_t kScansBetweenChecks = 1 << 16;
  static constexpr size_t kBytesPerVertex = 24;

  enum class Outcome { kDone, kStuck, kCheckDue };

  struct Effort {
    size_t limit;  // Of a Detour.
    size_t global_relabels;
    uint64_t scanned_before;  // At the last of those.
  };

  uint64_t scanned() const { return flow_.counters.arcs_scanned; }

  [[gnu::noinline]] Outcome Drain() {
    while (scanned() < next_check_) {
      const Slot slot = flow_.Dequeue(stuck_.empty() ? 0 : 1);
      if (slot == 0) return stuck_.empty() ? Outcome::kDone : Outcome::kStuck;
      if (!Discharge(slot) && !detour_.Run(flow_, slot, effort_.limit, *team_)) stuck_.Push(slot);
    }
    return Outcome::kCheckDue;
  }

  // Allows longer detours, until they cost half a search of the whole piece. The limit
  // never falls all the way back, so in the end labels only rise, and the flow must end.
  void TryHarder() {
    const uint64_t cost = scanned() - effort_.scanned_before + stuck_.size() * effort_.limit;
    if (cost > flow_.network().arc_count() / 2) {
      RelabelGlobally(flow_, std::span(stuck_.begin(), stuck_.end()), search_, *team_);
      effort_.limit = kFirstLimit + ++effort_.global_relabels;
      effort_.scanned_before = scanned();
    } else {
      effort_.limit *= 4;
    }
    for (const Slot slot : stuck_) {
      if (flow_[slot].excess > 0) flow_.Enqueue(slot);
    }
    stuck_.Truncate();
  }

  // Pushes downhill, going round the arcs from where it last stopped. False if a Detour is needed.
  [[gnu::always_inline]] bool Discharge(Slot slot) {
    const typename Preflow<C>::Visit visit = flow_[slot];
    flow_[slot].excess = 0;
    if (visit.excess == 0 || flow_.IsSink(visit.vertex)) return true;
    const uint32_t label = flow_.label(visit.vertex);
    lowest_label_ = std::min(lowest_label_, label);
    const Vertex* heads = flow_.network().heads;
    const Arc degree = visit.end - visit.first;
    const C thin = visit.thin();
    C excess = visit.excess;
    uint32_t lowest = kEnclosed;
    Arc a = visit.current;
    Arc passed = 0;
    for (; passed < degree; ++passed, a = a + 1 == visit.end ? visit.first : a + 1) {
      const uint32_t other = flow_.label(heads[a]) | -uint32_t{visit.residuals[a] <= thin};
      if (other >= label) {
        lowest = std::min(lowest, other);
        continue;
      }
      const C amount = std::min(excess, visit.residuals[a]);
      flow_.Deliver(slot, a, amount);
      excess -= amount;
      if (excess == 0) break;
    }
    flow_.counters.arcs_scanned += passed + 1;
    flow_[slot].current = a;
    flow_[slot].excess = excess;
    return excess == 0 || StepAside(slot, label, lowest);
  }

  // A plain relabel, where it is likely to help: once for a vertex, by a little, and not while
  // excess is already backing up.
  bool StepAside(Slot slot, uint32_t label, uint32_t lowest_neighbour) {
    const Vertex v = flow_[slot].vertex;
    if (lowest_neighbour > label + 1 || flow_.raised(v) || label > lowest_label_ + 2) return false;
    ++flow_.counters.relabels;
    flow_.SetLabel(v, lowest_neighbour + 1);
    flow_.Enqueue(slot);
    return true;
  }

  void Check() {
    team_->Poll();
    Account(flow_.bytes() + detour_.bytes() + search_.bytes());
    next_check_ = scanned() + kScansBetweenChecks;
  }

  void Account(size_t bytes) {
    if (bytes > reservation_.bytes()) team_->Hold(reservation_, bytes);
  }

  Team* team_ = nullptr;
  Preflow<C> flow_;
  Detour<C> detour_;
  BreadthFirst search_;
  Stack<Slot> stuck_;
  Effort effort_{};
  size_t first_limit_ = kFirstLimit;
  uint32_t lowest_label_ = 0;  // That excess has been at.
  uint64_t next_check_ = kScansBetweenChecks;
  Reservation reservation_;
};

}  // namespace cutd::builder
