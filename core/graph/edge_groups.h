// Edges grouped by their lower end, sorted by the other, with repeats merged: the first half of
// BuildGraph. W is wide enough for the sum of all finite capacities; kLargest<W> is infinity.
#pragma once

#include <algorithm>
#include <atomic>
#include <vector>

#include "core/base/parallel.h"
#include "core/base/status.h"
#include "core/graph/build_graph.h"
#include "core/graph/scale.h"

namespace cutd {

template <Capacity W>
W Merged(W a, W b, bool keep_largest) {
  const W larger = std::max(a, b);
  return keep_largest || larger == kLargest<W> ? larger : a + b;
}

template <Capacity W>
class EdgeGroups {
 public:
  static constexpr W kAbsent = -1;

  // Work is split into `shares`, each with a counter for every vertex.
  EdgeGroups(Vertex vertex_count, int shares, const Context& context)
      : vertex_count_(vertex_count), shares_(shares), context_(context) {}

  absl::Status Fill(EdgeList edges, int exponent, bool keep_largest, BuildReport& report) {
    const size_t counters = (shares_ + 1) * (vertex_count_ + size_t{1}) * sizeof(Arc);
    CUTD_ASSIGN_OR_RETURN(reservation_, context_.Reserve(edges.size() * sizeof(Entry) + counters,
                                                         "sorting the edges"));
    CUTD_RETURN_IF_ERROR(Distribute(std::move(edges), exponent, report));
    reservation_.ShrinkTo(BytesOf(entries_) + BytesOf(starts_) + BytesOf(stops_));
    return SortAndMerge(keep_largest, report);
  }

  // Calls visit(high, up, down) for each higher neighbour in order, with the capacities listed
  // from `low` and towards it, or kAbsent.
  template <class Visit>
  void ForEachPair(Vertex low, Visit&& visit) const {
    const Entry* const stop = entries_.data() + stops_[low];
    for (const Entry* entry = entries_.data() + starts_[low]; entry != stop;) {
      const uint32_t key = entry->key & ~1U;
      const W up = entry->key == key ? (entry++)->amount : kAbsent;
      const W down = entry != stop && entry->key == key + 1 ? (entry++)->amount : kAbsent;
      visit(key >> 1, up, down);
    }
  }

  // Where a share's groups start, so that all shares hold about as many edges.
  Vertex FirstOfShare(int share) const {
    if (share == shares_) return vertex_count_;
    const Arc edges_before = entries_.size() * share / shares_;
    return std::lower_bound(starts_.begin(), starts_.end(), edges_before) - starts_.begin();
  }

 private:
#pragma pack(push, 4)
  struct Entry {
    uint32_t key;  // Twice the higher end, plus 1 if the edge was listed from there.
    W amount;
  };
#pragma pack(pop)

  // Calls work(batch, share), giving each share the same batches every time.
  template <class Work>
  void ForEachBatch(EdgeList& edges, Work&& work) const {
    const std::span<EdgeList::Batch> batches = edges.batches();
    ForRanges(shares_, shares_, 1, [&](size_t share, size_t, int) {
      size_t before = 0;
      for (EdgeList::Batch& batch : batches) {
        const size_t middle = before + batch.ends.size() / 2;
        before += batch.ends.size();
        if (middle * shares_ / (edges.size() + 1) == share && !context_.stopped()) {
          work(batch, share);
        }
      }
    });
  }

  absl::Status Distribute(EdgeList edges, int exponent, BuildReport& report) {
    std::vector<Array<Arc>> next(shares_);
    ForRanges(shares_, shares_, 1,
              [&](size_t share, size_t, int) { next[share].assign(vertex_count_, 0); });
    ForEachBatch(edges, [&](const EdgeList::Batch& batch, size_t share) {
      Arc* const counts = next[share].data();
      for (const auto [tail, head] : batch.ends) counts[std::min(tail, head)] += tail != head;
    });
    starts_.resize(vertex_count_ + size_t{1});
    Arc placed = 0;
    for (Vertex v = 0; v < vertex_count_; ++v) {
      starts_[v] = placed;
      for (Array<Arc>& counts : next) placed += std::exchange(counts[v], placed);
    }
    starts_.back() = placed;
    report.loops += edges.size() - placed;

    entries_.resize(placed);
    std::atomic<size_t> rounded = 0;
    ForEachBatch(edges, [&](const EdgeList::Batch& batch, size_t share) {
      rounded += Scatter(batch, exponent, next[share].data());
    });
    report.rounded += rounded;
    stops_ = std::move(next.back());
    return context_.CheckStop();
  }

  // Returns how many capacities were rounded.
  size_t Scatter(const EdgeList::Batch& batch, int exponent, Arc* next) {
    size_t rounded = 0;
    const bool all_one = batch.capacities.empty();
    for (size_t i = 0; i < batch.ends.size(); ++i) {
      const auto [tail, head] = batch.ends[i];
      if (tail == head) continue;
      const ShortDecimal listed = all_one ? kShortOne : batch.capacities[i];
      W amount = static_cast<W>(listed.units());
      if (listed.exponent() != exponent || listed.is_place()) {
        amount = std::min<Amount>(ToUnits(batch.capacity(i), exponent, rounded), kLargest<W>);
      }
      entries_[next[std::min(tail, head)]++] = {2 * std::max(tail, head) + (head < tail), amount};
    }
    return rounded;
  }

  absl::Status SortAndMerge(bool keep_largest, BuildReport& report) {
    std::atomic<size_t> kept = 0;
    std::atomic<size_t> opposites = 0;
    std::atomic<bool> mirrored = true;
    const int threads = shares_ > 1 ? context_.threads : 1;
    ForRanges(threads, vertex_count_, 1024, [&](size_t begin, size_t end, int) {
      size_t kept_here = 0;
      size_t opposites_here = 0;
      bool equal = true;
      for (Vertex v = begin; v < end && !context_.stopped(); ++v) {
        kept_here += SortAndMergeGroup(v, keep_largest);
        ForEachPair(v, [&](Vertex, W up, W down) {
          opposites_here += up != kAbsent && down != kAbsent;
          equal &= up == down;
        });
      }
      kept += kept_here;
      opposites += opposites_here;
      if (!equal) mirrored = false;
    });
    report.repeats += entries_.size() - kept;
    report.opposites = opposites;
    report.mirrored = mirrored && kept > 0;
    return context_.CheckStop();
  }

  // Returns how many entries remain.
  size_t SortAndMergeGroup(Vertex v, bool keep_largest) {
    Entry* const first = entries_.data() + starts_[v];
    Entry* const stop = entries_.data() + stops_[v];
    const auto disorder = [](const Entry& a, const Entry& b) { return a.key >= b.key; };
    if (std::adjacent_find(first, stop, disorder) == stop) return stop - first;
    std::sort(first, stop, [](const Entry& a, const Entry& b) { return a.key < b.key; });
    Entry* last = first;
    for (const Entry* entry = first + 1; entry != stop; ++entry) {
      if (entry->key == last->key) {
        last->amount = Merged<W>(last->amount, entry->amount, keep_largest);
      } else {
        *++last = *entry;
      }
    }
    stops_[v] = last + 1 - entries_.data();
    return last + 1 - first;
  }

  const Vertex vertex_count_;
  const int shares_;
  const Context& context_;
  Reservation reservation_;
  Array<Entry> entries_;
  Array<Arc> starts_;  // Vertex v's group is entries_[starts_[v], stops_[v]).
  Array<Arc> stops_;
};

}  // namespace cutd
