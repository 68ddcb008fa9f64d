// Distance labels: lower bounds on the number of residual arcs from each vertex to a deficit.
//
// Labels are valid if no residual arc leads down by more than one. The scans here look at a few
// arcs at a time without branching, which beats stopping at the first hit: where that comes is
// unpredictable.
#pragma once

#include <algorithm>
#include <array>
#include <bit>

#include "core/base/preload.h"
#include "core/base/stoppable.h"
#include "core/flow/whole_graph/excess_network.h"

namespace cutd {

using Label = uint32_t;

// Of a vertex that is known to reach no deficit. Adding to it does not overflow.
inline constexpr Label kStranded = Label{1} << 31;

// For assertions: whether no residual arc leads down from v by more than one.
template <Capacity C>
bool HasValidLabel(const ExcessNetwork<C>& net, const Label* labels, Vertex v) {
  for (Arc a = net.begin(v); a < net.end(v); ++a) {
    if (net.residuals[a] > 0 && labels[v] > labels[net.heads[a]] + 1) return false;
  }
  return true;
}

inline constexpr int kArcsAtOnce = 6;  // All arcs of a typical vertex of a mesh.
inline constexpr Arc kRun = 16;

// For long lists: skips whole runs of arcs in which none is residual with its head at `wanted`.
template <Capacity C>
[[gnu::noinline]] Arc SkipRuns(const ExcessNetwork<C>& net, const Label* labels, Label wanted,
                               Arc from, Arc end) {
  for (; end - from >= kRun; from += kRun) {
    const C* const residuals = net.residuals + from;
    const Vertex* const heads = net.heads + from;
    C any = 0;
    for (Arc i = 0; i < kRun; ++i) any |= residuals[i];
    if (any == 0) continue;
    for (Arc i = 0; i < kRun; ++i) {
      if (labels[heads[i]] == wanted && residuals[i] > 0) return from + i;
    }
  }
  return from;
}

// The first residual arc in [from, end) whose head is labelled `wanted`, or kNoArc.
template <Capacity C>
[[gnu::always_inline]] inline Arc FindArcTo(const ExcessNetwork<C>& net, const Label* labels,
                                            Label wanted, Arc from, Arc end) {
  if (from < end && end - from >= 2 * kRun) from = SkipRuns(net, labels, wanted, from, end);
  for (; from < end; from += kArcsAtOnce) {
    unsigned found = 0;
    for (int i = 0; i < kArcsAtOnce; ++i) {
      const Arc a = std::min(from + i, end - 1);
      found |= static_cast<unsigned>((labels[net.heads[a]] == wanted) & (net.residuals[a] > 0))
               << i;
    }
    if (found != 0) return from + std::countr_zero(found);
  }
  return kNoArc;
}

struct LowestNeighbour {
  Label label;  // kStranded if there is none.
  Arc arc;      // The first residual arc to that label.
};

template <Capacity C>
[[gnu::always_inline]] inline LowestNeighbour FindLowestNeighbour(const ExcessNetwork<C>& net,
                                                                  const Label* labels, Vertex v) {
  uint64_t lowest = uint64_t{kStranded} << 32;
  for (Arc from = net.begin(v), end = net.end(v); from < end; from += kArcsAtOnce) {
    for (int i = 0; i < kArcsAtOnce; ++i) {
      const Arc a = std::min(from + i, end - 1);
      const uint64_t if_full = -static_cast<uint64_t>(net.residuals[a] == 0);
      lowest = std::min(lowest, uint64_t{labels[net.heads[a]]} << 32 | a | if_full);
    }
  }
  return {static_cast<Label>(lowest >> 32), static_cast<Arc>(lowest)};
}

// Exact labels, by a breadth-first search against the residual arcs.
template <Capacity C>
class LabelSearch {
 public:
  LabelSearch(const ExcessNetwork<C>& net, std::span<Label> labels)
      : net_(net), labels_(labels.data()), queue_(net.vertex_count + 1) {}

  // Labels every vertex anew.
  void FromDeficits() {
    size_ = 0;
    for (Vertex v = 0; v < net_.vertex_count; ++v) {
      PollStop();
      const bool deficit = net_.excesses[v] < 0;
      labels_[v] = deficit ? 0 : kStranded;
      queue_[size_] = v;
      size_ += deficit;
    }
    Run();
  }

  // Or else: Clear(), Add() all vertices of one exact label, and Run() to label those above it,
  // which must have been set to kStranded.
  void Clear() { size_ = 0; }
  void Add(Vertex v) { queue_[size_++] = v; }
  void Run() {
    for (size_t begin = 0; begin < size_;) ScanLevel(std::exchange(begin, size_));
  }

  // In the order of their labels.
  std::span<const Vertex> reached() const { return {queue_.data(), size_}; }

 private:
  // Gathers arcs to unlabelled vertices and then tries them in bulk, so that cache misses overlap.
  void ScanLevel(size_t begin) {
    const Label label = labels_[queue_[begin]] + 1;
    std::array<Arc, 256> gathered;
    size_t count = 0;
    for (size_t i = begin, level_end = size_; i < level_end; ++i) {
      PollStop();
      if (i + 16 < level_end) {
        Preload(net_.first_arcs + queue_[i + 16]);
        net_.PrefetchArc(net_.begin(queue_[i + 8]));
      }
      for (Arc a = net_.begin(queue_[i]), end = net_.end(queue_[i]); a < end; ++a) {
        gathered[count] = a;
        count += labels_[net_.heads[a]] == kStranded;
        if (count == gathered.size()) LabelHeads({gathered.data(), std::exchange(count, 0)}, label);
      }
    }
    LabelHeads({gathered.data(), count}, label);
  }

  void LabelHeads(std::span<const Arc> arcs, Label label) {
    for (const Arc a : arcs) {
      const Vertex w = net_.heads[a];
      const Arc back = net_.twins[a];
      net_.PrefetchArc(back);  // It lies among the arcs of w, which may be next.
      const bool reached = (labels_[w] == kStranded) & (net_.residuals[back] > 0);
      labels_[w] -= reached * (kStranded - label);
      queue_[size_] = w;
      size_ += reached;
    }
  }

  const ExcessNetwork<C> net_;
  Label* const labels_;
  Array<Vertex> queue_;  // With a spare place, as it is written before it is known to grow.
  size_t size_ = 0;
};

}  // namespace cutd
