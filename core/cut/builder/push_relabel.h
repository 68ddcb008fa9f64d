// Highest-label push-relabel from a source whose arcs are all filled, in steps.
//
// Excess that can reach no sink is enclosed with all it can reach, which lowers the bound; in the
// end the enclosed vertices are the smallest side of a minimum cut. That rests on reachability
// alone, so the labels need not be valid, and are mended only as far as pays: by a step sideways,
// then by a Detour of growing size, then for the whole piece.
//
// A known vertex whose cut is below the bound has label 0 too. What it collects waits until last,
// when the bound may have fallen far enough; otherwise it flows on.
#pragma once

#include <bit>

#include "core/cut/builder/detour.h"
#include "core/cut/builder/global_relabel.h"

namespace cutd::builder {

template <Capacity C>
class PushRelabel {
 public:
  void Attach(const Network<C>& network, Sinks<C> sinks, Team& team) {
    team_ = &team;
    flow_.Attach(network, sinks);
    // A global relabel knows nothing of thin arcs, so where they are avoided it would not help.
    first_limit_ = sinks.avoids_thin_arcs ? SIZE_MAX : kFirstLimit;
  }

  void Anticipate(Vertex source) const { flow_.Anticipate(source); }

  // False if the cut is plainly the source alone, and there is nothing to do or forget.
  bool Start(Vertex source, C degree, C surplus = 0) {
    ++flow_.counters.flows;
    if (!flow_.Start(source, degree, surplus)) return false;
    lowest_label_ = flow_.network().vertex_count;
    effort_ = {.limit = first_limit_, .scanned_before = scanned()};
    return true;
  }

  // Works until scanned() reaches `scans`, or has just turned obstructed or crowded. True if the
  // cut is found.
  [[gnu::noinline]] bool Advance(uint64_t scans) {
    while (scanned() < scans) {
      const Slot slot = flow_.Dequeue(stuck_.empty() ? 0 : 1);
      if (slot == 0) [[unlikely]] {
        if (stuck_.empty()) return true;
        TryHarder();
      } else if (!Discharge(slot) && !GoAround(slot)) {
        return false;
      }
    }
    return false;
  }

  // Returns to zero flow. value() and side() last until the next start.
  void Forget() {
    stuck_.clear();
    flow_.Forget();
  }

  // Whether short detours have failed, and whether they have in close-knit surroundings.
  bool obstructed() const { return effort_.failed_detours >= kCrowd; }
  bool crowded() const { return effort_.crowded_detours >= kCrowd; }
  C value() const { return flow_.bound(); }
  std::span<const Vertex> side() const { return flow_.side(); }
  const Counters& counters() const { return flow_.counters; }
  uint64_t scanned() const { return flow_.counters.arcs_scanned; }
  size_t bytes() const { return flow_.bytes() + detour_.bytes() + search_.bytes(); }
  BreadthFirst& search() { return search_; }

 private:
  static constexpr size_t kFirstLimit = 128;  // Vertices: enough to get round a city block.
  static constexpr size_t kCrowd = 2;         // Failed detours, since one may be chance.
  static constexpr size_t kBlock = 8;         // Arcs: most rows of a sparse graph are one block.

  struct Effort {
    size_t limit;  // Of a Detour.
    size_t failed_detours;
    size_t crowded_detours;
    size_t global_relabels;
    uint64_t scanned_before;  // At the last of those.
  };

  // Pushes downhill, and steps aside where that helps. False if a Detour is needed.
  [[gnu::always_inline]] bool Discharge(Slot slot) {
    const Vertex v = flow_[slot].vertex;
    uint32_t label = flow_.label(v);
    if (flow_[slot].excess > 0 && (label > 0 || !flow_.IsSink(v))) {
      lowest_label_ = std::min(lowest_label_, label);
      const size_t first = flow_.network().first[v];
      const size_t end = flow_.network().first[v + 1];
      while (!PushDownhill(slot, label, first, end)) {
        if (!StepAside(slot, label, first, end)) return false;
      }
    }
    flow_.TakeExcess(slot);
    return true;
  }

  // Goes round the blocks of arcs from where it last stopped. True if all the excess has gone.
  [[gnu::always_inline]] bool PushDownhill(Slot slot, uint32_t label, size_t first, size_t end) {
    flow_.Expect(label);
    if (end - first <= kBlock) [[likely]]
      return PushInBlock(slot, label, first, end);
    const size_t start = first + flow_[slot].passed;
    size_t block = start;
    while (!PushInBlock(slot, label, block, std::min(block + kBlock, end))) {
      block = block + kBlock < end ? block + kBlock : first;
      if (block == start) return false;
    }
    flow_[slot].passed = block - first;
    return true;
  }

  // Which arcs lead downhill is a toss-up, so they are first marked without a branch.
  [[gnu::always_inline]] bool PushInBlock(Slot slot, uint32_t label, size_t first, size_t end) {
    const Vertex* const heads = flow_.network().heads;
    uint32_t downhill = 0;
    for (size_t a = end; a-- > first;) downhill = 2 * downhill + (flow_.label(heads[a]) < label);
    flow_.counters.arcs_scanned += end - first;
    const Row<C> residuals = flow_[slot].residuals();
    const C thin = flow_.thin(flow_[slot]);
    C excess = flow_[slot].excess;
    for (; downhill != 0; downhill &= downhill - 1) {
      const size_t a = first + std::countr_zero(downhill);
      if (residuals[a] <= thin) continue;
      const C amount = std::min(excess, residuals[a]);
      flow_.Deliver(slot, a, amount);
      excess -= amount;
      if (excess == 0) return true;
    }
    flow_[slot].excess = excess;
    return false;
  }

  // A plain relabel, where it is likely to help: by a little, not while excess is already backing
  // up, and only once where it is costly.
  [[gnu::always_inline]] bool StepAside(Slot slot, uint32_t& label, size_t first, size_t end) {
    const typename Preflow<C>::Visit& visit = flow_[slot];
    if (label > lowest_label_ + 2) return false;
    if ((end - first > kBlock || first_limit_ == SIZE_MAX) && flow_.raised(visit.vertex)) {
      return false;
    }
    const Vertex* const heads = flow_.network().heads;
    const C thin = flow_.thin(visit);
    uint32_t lowest = kEnclosed;
    for (size_t a = first; a < end; ++a) {
      lowest = std::min(lowest, flow_.label(heads[a]) | -uint32_t{visit.row[a - first] <= thin});
    }
    if (lowest > label + 1) return false;
    ++flow_.counters.relabels;
    label = lowest + 1;
    flow_.SetLabel(visit.vertex, label);
    return true;
  }

  // Takes a detour, or puts the vertex off. False if the flow has just turned obstructed or
  // crowded.
  [[gnu::noinline]] bool GoAround(Slot slot) {
    // A race between threads can leave a sink with a label above 0.
    if (flow_.IsSink(flow_[slot].vertex)) return flow_.TakeExcess(slot), true;
    if (detour_.Run(flow_, slot, effort_.limit)) return true;
    stuck_.push_back(slot);
    if (effort_.limit != kFirstLimit) return true;
    const bool obstructed = ++effort_.failed_detours == kCrowd;
    const bool crowded = detour_.crowded() && ++effort_.crowded_detours == kCrowd;
    return !obstructed && !crowded;
  }

  // Allows longer detours, until they cost half a search of the whole piece. The limit
  // never falls all the way back, so in the end labels only rise, and the flow must end.
  [[gnu::noinline]] void TryHarder() {
    const uint64_t cost = scanned() - effort_.scanned_before + stuck_.size() * effort_.limit;
    if (cost > flow_.network().arc_count() / 2) {
      RelabelGlobally(flow_, std::span(stuck_.begin(), stuck_.end()), search_, *team_);
      effort_.limit = kFirstLimit + ++effort_.global_relabels;
      effort_.scanned_before = scanned();
    } else {
      effort_.limit *= 4;
    }
    for (const Slot slot : stuck_) flow_.Wake(slot);
    stuck_.clear();
  }

  Team* team_ = nullptr;
  Preflow<C> flow_;
  Detour<C> detour_;
  BreadthFirst search_;
  Array<Slot> stuck_;
  Effort effort_{};
  size_t first_limit_ = kFirstLimit;
  uint32_t lowest_label_ = 0;  // That excess has been at.
};

}  // namespace cutd::builder
