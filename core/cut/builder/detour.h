// Frees excess that has no way downhill, by an A* search with the labels as its estimate.
//
// The search ends at the first vertex that is lower than where it began, so its cost follows the
// obstacle and not the distance to a sink. What it learns goes into the labels, as in Koenig and
// Likhachev's Adaptive A*. A search that runs out of vertices has found part of the source's side.
#pragma once

#include <array>

#include "core/base/stoppable.h"
#include "core/cut/builder/preflow.h"

namespace cutd::builder {

template <Capacity C>
class Detour {
 public:
  // Moves the excess of `origin` on, or encloses it. False if that means looking at more than
  // `limit` vertices, and exact labels would do better.
  [[gnu::noinline]] bool Run(Preflow<C>& flow, Slot origin, size_t limit) {
    for (;;) {
      const Result result = Search(flow, origin, flow.thin(flow[origin]), limit);
      if (result != Result::kExhausted) return result == Result::kMoved;
      if (widest_skipped_ == 0) break;
      while (flow.thin(flow[origin]) > ThinFor(widest_skipped_)) ++flow[origin].thin_shift;
    }
    for (const uint32_t index : Polled(closed_)) flow.Enclose(steps_[index].vertex);
    return true;
  }

  // Whether the last search met mostly vertices that it had met before.
  bool crowded() const { return 8 * closed_.size() >= steps_.size(); }

  size_t bytes() const { return BytesOf(searches_) + BytesOf(steps_) + BytesOf(closed_); }

 private:
  // How many estimates are told apart. One arc seldom adds more than 2.
  static constexpr uint32_t kSpread = 8;
  static constexpr uint32_t kFirstStep = 1;  // 0 ends a list.

  enum class Result { kMoved, kGaveUp, kExhausted };

  struct Step {
    Vertex vertex;
    Arc arc;  // That led here.
    uint32_t from;
    uint32_t depth;
    uint32_t next;  // In its list.
  };

  Result Search(Preflow<C>& flow, Slot origin, C thin, size_t limit) {
    const Network<C> network = flow.network();
    const uint32_t floor = std::max<uint32_t>(flow.label(flow[origin].vertex), 1);
    Begin(network.vertex_count, flow[origin].vertex);
    const uint32_t search = search_;
    uint32_t* const searches = searches_.data();
    // The open steps, by the estimated length of the way through them. Each list is a stack, so
    // among equals the search goes deep.
    std::array<uint32_t, kSpread> open{};
    uint32_t estimate = floor;
    open[estimate % kSpread] = kFirstStep;

    while (closed_.size() + kFirstStep < steps_.size()) {
      PollStop();
      while (open[estimate % kSpread] == 0) ++estimate;
      const uint32_t index = open[estimate % kSpread];
      const Step step = steps_[index];
      open[estimate % kSpread] = step.next;
      if (index != kFirstStep) {
        if (flow.IsSink(step.vertex)) return Carry(flow, estimate, step.from, step.arc);
        if (steps_.size() > limit) return Learn(flow, estimate), Result::kGaveUp;
      }
      closed_.push_back(index);

      const Row<const C> residuals = flow.residuals(step.vertex);
      const Arc first = network.first[step.vertex];
      const Arc end = network.first[step.vertex + 1];
      flow.counters.arcs_scanned += end - first;
      for (Arc a = first; a < end; ++a) {
        const Vertex w = network.heads[a];
        if ((searches[w] == search) | (residuals[a] == 0)) continue;
        const uint32_t label = flow.label(w);
        if (label == kEnclosed) continue;
        if (residuals[a] <= thin) {
          widest_skipped_ = std::max(widest_skipped_, residuals[a]);
          continue;
        }
        if (label < floor) return Carry(flow, estimate, index, a);
        searches[w] = search;
        const uint32_t through =
            std::clamp(step.depth + 1 + label, estimate, estimate + kSpread - 1);
        const uint32_t next = std::exchange(open[through % kSpread], steps_.size());
        steps_.push_back({w, a, index, step.depth + 1, next});
      }
    }
    return Result::kExhausted;
  }

  void Begin(Vertex vertex_count, Vertex start) {
    if (++search_ == 0 || searches_.size() < vertex_count) {
      searches_.assign(std::max<size_t>(vertex_count, searches_.size()), 0);
      search_ = 1;
    }
    searches_[start] = search_;
    widest_skipped_ = 0;
    closed_.clear();
    steps_.clear();
    steps_.push_back({});
    steps_.push_back({start, kNoArc, 0, 0, 0});
  }

  // No way from the start is shorter than `estimate`, so none from a vertex at depth d is shorter
  // than that less d.
  void Learn(Preflow<C>& flow, uint32_t estimate) {
    estimate = std::min(estimate, flow.network().vertex_count);
    for (const uint32_t index : Polled(closed_)) {
      const Step& step = steps_[index];
      if (flow.label(step.vertex) + step.depth < estimate) {
        flow.Relabel(step.vertex, estimate - step.depth);
      }
    }
  }

  // Carries as much as fits along each arc to the exit, and leaves the rest where it stuck.
  Result Carry(Preflow<C>& flow, uint32_t estimate, uint32_t last, Arc exit) {
    Learn(flow, estimate);
    ++flow.counters.augmentations;
    uint32_t index = last;
    for (Arc onward = exit;; index = steps_[index].from) {
      onward = std::exchange(steps_[index].arc, onward);  // Turns the way around.
      if (index == kFirstStep) break;
      steps_[steps_[index].from].next = index;
    }
    Slot slot = flow.slot(steps_[index].vertex);
    for (C amount = flow.TakeExcess(slot);; index = steps_[index].next) {
      const Arc a = steps_[index].arc;
      if (const C residual = flow[slot].residuals()[a]; amount > residual) {
        flow.AddExcess(slot, amount - residual);
        amount = residual;
      }
      if (index != last) {
        slot = flow.Move(slot, a, amount);
        continue;
      }
      flow.Expect(flow.label(flow.network().heads[a]));
      flow.Deliver(slot, a, amount);
      return Result::kMoved;
    }
  }

  Array<uint32_t> searches_;  // By vertex: the last search that reached it.
  uint32_t search_ = 0;
  C widest_skipped_ = 0;
  Array<Step> steps_;
  Array<uint32_t> closed_;
};

}  // namespace cutd::builder
