#pragma once

#include <algorithm>
#include <array>
#include <cstring>

#include "core/base/counters.h"
#include "core/cut/builder/sink_set.h"

namespace cutd::builder {

template <Capacity C>
class LocalFlow {
 public:
  void Attach(const Network<C>& network, const SinkSet<C>& sinks, const Context& context) {
    network_ = network;
    sinks_ = &sinks;
    context_ = &context;
    if (marks_.size() < network.vertex_count) marks_.resize(network.vertex_count, Mark{});
  }

  C Solve(Vertex source, C degree) {
    ++counters_.flows;
    supply_ = degree;
    visits_.resize(1);
    residual_count_ = 0;
    side_.assign(1, source);
    marks_[source].label = kDead;
    Flood(source);
    while (top_ > 0 || buckets_[0] != 0) {
      const uint32_t slot = buckets_[top_];
      if (slot == 0) {
        --top_;
        continue;
      }
      buckets_[top_] = visits_[slot].next;
      Discharge(slot);
    }
    marks_[source] = {};
    for (size_t slot = 1; slot < visits_.size(); ++slot) marks_[visits_[slot].vertex] = {};
    return supply_;
  }

  std::span<const Vertex> side() const { return side_; }
  Counters& counters() { return counters_; }

 private:
  static constexpr uint32_t kDead = ~uint32_t{0};
  static constexpr uint32_t kShared = ~uint32_t{0};
  static constexpr uint32_t kRing = 16;

  struct Mark {
    uint32_t label;
    uint32_t slot;
  };
  struct Visit {
    Vertex vertex;
    Arc first;
    Arc end;
    Arc current;
    uint32_t residuals;
    uint32_t next;
    uint32_t search;
    uint32_t relabels;
    C excess;
  };
  struct Step {
    Vertex vertex;
    Arc arc;
    uint32_t from;
    uint32_t depth;
    uint32_t next;
  };

  uint32_t Label(Vertex v) const { return std::max(marks_[v].label, sinks_->distance(v)); }

  uint32_t Touch(Vertex v) {
    Mark& mark = marks_[v];
    if (mark.slot == 0) {
      mark = {sinks_->distance(v), static_cast<uint32_t>(visits_.size())};
      const Arc first = network_.first[v];
      visits_.push_back({v, first, network_.first[v + 1], first, kShared, 0, 0, 0, 0});
    }
    return mark.slot;
  }

  C* Own(Visit& visit) {
    if (visit.residuals == kShared) {
      const Arc degree = visit.end - visit.first;
      if (residual_count_ + degree > residuals_.size())
        residuals_.resize(2 * (residual_count_ + degree));
      visit.residuals = residual_count_;
      residual_count_ += degree;
      std::memcpy(&residuals_[visit.residuals], network_.capacities + visit.first,
                  degree * sizeof(C));
    }
    return residuals_.data() + visit.residuals - visit.first;
  }
  const C* Residuals(const Visit& visit) const {
    return visit.residuals == kShared ? network_.capacities
                                      : residuals_.data() + visit.residuals - visit.first;
  }

  void Activate(uint32_t slot) {
    const uint32_t label = marks_[visits_[slot].vertex].label;
    if (label >= buckets_.size()) buckets_.resize(2 * label, 0);
    visits_[slot].next = buckets_[label];
    buckets_[label] = slot;
    top_ = std::max(top_, label);
  }

  void Flood(Vertex source) {
    for (Arc a = network_.first[source]; a < network_.first[source + 1]; ++a) {
      const Vertex w = network_.heads[a];
      if (network_.capacities[a] == 0 || sinks_->Holds(w, supply_)) continue;
      const uint32_t slot = Touch(w);
      visits_[slot].excess = network_.capacities[a];
      Own(visits_[slot]);
      Activate(slot);
    }
  }

  bool IsSink(Vertex v) const { return sinks_->Holds(v, supply_); }

  void Deliver(Arc a, C amount) {
    ++counters_.pushes;
    const Vertex w = network_.heads[a];
    if (IsSink(w)) return;
    const uint32_t slot = Touch(w);
    Visit& visit = visits_[slot];
    Own(visit)[network_.twins[a]] += amount;
    if (visit.excess == 0) Activate(slot);
    visit.excess += amount;
  }

  void Discharge(uint32_t slot) {
    const Vertex v = visits_[slot].vertex;
    if (marks_[v].label == kDead) return;
    if (IsSink(v)) {
      visits_[slot].excess = 0;
      return;
    }
    const uint32_t label = marks_[v].label;
    C excess = visits_[slot].excess;
    const Arc first = visits_[slot].first, end = visits_[slot].end, start = visits_[slot].current;
    C* residuals = Own(visits_[slot]);
    uint32_t lowest = kDead;
    for (Arc a = start; a < end; ++a) {
      if (residuals[a] == 0) continue;
      const uint32_t other = Label(network_.heads[a]);
      if (other >= label) {
        lowest = std::min(lowest, other);
        continue;
      }
      const C amount = std::min(excess, residuals[a]);
      residuals[a] -= amount;
      Deliver(a, amount);
      excess -= amount;
      if (excess == 0) {
        counters_.arcs_scanned += a - start + 1;
        visits_[slot].current = a;
        visits_[slot].excess = 0;
        return;
      }
      residuals = Own(visits_[slot]);
    }
    counters_.arcs_scanned += end - first;
    for (Arc a = first; a < start; ++a) {
      if (residuals[a] != 0) lowest = std::min(lowest, Label(network_.heads[a]));
    }
    visits_[slot].excess = excess;
    visits_[slot].current = first;
    if (lowest != kDead && visits_[slot].relabels++ < 1) {
      ++counters_.relabels;
      marks_[v].label = std::max(label, lowest + 1);
      Activate(slot);
      return;
    }
    Escape(slot);
  }

  void Escape(uint32_t origin) {
    if (context_->stopped()) AbandonUnless(context_->CheckStop());
    ++counters_.phases;
    const uint32_t search = ++search_;
    const uint32_t floor = std::max<uint32_t>(marks_[visits_[origin].vertex].label, 1);
    marks_[visits_[origin].vertex].label = floor;
    steps_.resize(1);
    steps_.push_back({visits_[origin].vertex, kNoArc, 0, 0, 0});
    closed_.clear();
    std::array<uint32_t, kRing> open{};
    uint32_t estimate = floor;
    open[estimate % kRing] = 1;
    for (size_t waiting = 1; waiting > 0; --waiting) {
      while (open[estimate % kRing] == 0) ++estimate;
      const uint32_t index = open[estimate % kRing];
      const Step step = steps_[index];
      open[estimate % kRing] = step.next;
      if (index > 1 && IsSink(step.vertex)) {
        Raise(estimate);
        return Carry(step.from, step.arc);
      }
      Visit& visit = visits_[Touch(step.vertex)];
      if (visit.search == search) continue;
      visit.search = search;
      closed_.push_back(index);
      const C* residuals = Residuals(visit);
      for (Arc a = visit.first; a < visit.end; ++a) {
        if (residuals[a] == 0) continue;
        const Vertex w = network_.heads[a];
        const uint32_t label = Label(w);
        if (label < floor) {
          counters_.arcs_scanned += a - visit.first;
          Raise(estimate);
          return Carry(index, a);
        }
        if (label == kDead || (marks_[w].slot != 0 && visits_[marks_[w].slot].search == search))
          continue;
        const uint32_t bucket =
            std::clamp(step.depth + 1 + label, estimate, estimate + kRing - 1) % kRing;
        steps_.push_back({w, a, index, step.depth + 1, open[bucket]});
        open[bucket] = steps_.size() - 1;
        ++waiting;
      }
      counters_.arcs_scanned += visit.end - visit.first;
    }
    counters_.global_relabels += closed_.size();
    for (const uint32_t index : closed_) {
      Mark& mark = marks_[steps_[index].vertex];
      mark.label = kDead;
      supply_ -= visits_[mark.slot].excess;
      side_.push_back(steps_[index].vertex);
    }
  }

  void Raise(uint32_t estimate) {
    counters_.augmentations += closed_.size();
    for (const uint32_t index : closed_) {
      const Step& step = steps_[index];
      Mark& mark = marks_[step.vertex];
      if (mark.label + step.depth < estimate) {
        mark.label = estimate - step.depth;
        visits_[mark.slot].current = visits_[mark.slot].first;
      }
    }
  }

  void Carry(uint32_t last, Arc exit) {
    path_.assign(1, exit);
    for (uint32_t index = last; index != 1; index = steps_[index].from)
      path_.push_back(steps_[index].arc);
    uint32_t slot = marks_[steps_[1].vertex].slot;
    C amount = std::exchange(visits_[slot].excess, 0);
    for (size_t i = path_.size(); i-- > 0;) {
      const Arc a = path_[i];
      Visit& visit = visits_[slot];
      C& residual = Own(visit)[a];
      if (amount > residual) {
        if (visit.excess == 0) Activate(slot);
        visit.excess += amount - residual;
        amount = residual;
      }
      residual -= amount;
      visit.current = a;
      if (i == 0) return Deliver(a, amount);
      ++counters_.pushes;
      slot = marks_[network_.heads[a]].slot;
      Own(visits_[slot])[network_.twins[a]] += amount;
    }
  }

  Network<C> network_;
  const SinkSet<C>* sinks_ = nullptr;
  const Context* context_ = nullptr;
  C supply_ = 0;
  Array<Mark> marks_;
  Array<Visit> visits_;
  Array<C> residuals_;
  size_t residual_count_ = 0;
  Array<uint32_t> buckets_ = Array<uint32_t>(64, 0);
  uint32_t top_ = 0;
  uint32_t search_ = 0;
  Array<Step> steps_;
  Array<uint32_t> closed_;
  Array<Arc> path_;
  Array<Vertex> side_;
  Counters counters_;
};

}  // namespace cutd::builder
