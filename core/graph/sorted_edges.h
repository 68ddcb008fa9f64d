// Edges sorted by their lower end and then their higher, with repeats merged: the first half of
// BuildGraph. W is wide enough for the sum of all finite capacities; kLargest<W> is infinity.
//
// Every pass runs flat over the edges. A loop for each vertex would end in a mispredicted branch,
// which on a sparse graph costs more than the work.
#pragma once

#include <algorithm>
#include <atomic>
#include <vector>

#include "core/base/parallel/threads.h"
#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/graph/build_graph.h"
#include "core/graph/scale.h"

namespace cutd {

template <Capacity W>
W Merged(W a, W b, bool keep_largest) {
  const W larger = std::max(a, b);
  return keep_largest || larger == kLargest<W> ? larger : a + b;
}

template <Capacity W>
class SortedEdges {
 public:
  static constexpr W kAbsent = -1;

  // Work is split into `shares`, each with a counter for every vertex.
  SortedEdges(Vertex vertex_count, int shares, const Context& context)
      : vertex_count_(vertex_count), shares_(shares), context_(context) {}

  absl::Status Fill(EdgeList edges, int exponent, bool keep_largest, BuildReport& report) {
    const size_t counters = size_t{vertex_count_} * shares_ * sizeof(Arc);
    CUTD_ASSIGN_OR_RETURN(reservation_, context_.Reserve(edges.size() * sizeof(Entry) + counters,
                                                         "sorting the edges"));
    GroupByLowerEnd(std::move(edges), exponent, report);
    reservation_.ShrinkTo(BytesOf(entries_));
    SortAndMerge(keep_largest, report);
    return absl::OkStatus();
  }

  // Calls visit(low, high, up, down) for a share's pairs of neighbours in order, with the
  // capacities listed from `low` and towards it, or kAbsent. Each share's pairs follow those of the
  // one before.
  template <class Visit>
  void ForEachPair(size_t share, Visit&& visit) const {
    const size_t end = runs_.size() * (share + 1) / shares_;
    for (size_t i = runs_.size() * share / shares_; i < end; ++i) {
      ForEachPairIn(runs_[i], visit);
    }
  }

 private:
#pragma pack(push, 4)
  struct Entry {
    uint64_t key;  // The lower end, the higher, and a bit that says if it was listed from there.
    W amount;

    Vertex low() const { return key >> 32; }
    Vertex high() const { return static_cast<uint32_t>(key) >> 1; }
  };
#pragma pack(pop)

  using Run = std::span<Entry>;  // All the edges of some lower ends.
  static constexpr size_t kRunLength = size_t{1} << 14;

  // Polls at every step, as Scatter does: each may be the first to touch a huge page.
  template <class Visit>
  void ForEachPairIn(Run run, Visit&& visit) const {
    for (size_t i = 0; i < run.size(); ++i) {
      PollStop();
      const Entry entry = run[i];
      W up = entry.key % 2 == 0 ? entry.amount : kAbsent;
      W down = entry.key % 2 == 0 ? kAbsent : entry.amount;
      if (i + 1 < run.size() && run[i + 1].key == (entry.key | 1)) down = run[++i].amount;
      visit(entry.low(), entry.high(), up, down);
    }
  }

  // Calls work(batch, share), giving each share the same batches every time.
  template <class Work>
  void ForEachBatch(const EdgeList& edges, Work&& work) const {
    ForRanges(shares_, shares_, 1, [&](size_t share, size_t, int) {
      size_t before = 0;
      for (const EdgeList::Batch& batch : edges.batches()) {
        const size_t middle = before + batch.ends.size() / 2;
        before += batch.ends.size();
        if (middle * shares_ / (edges.size() + 1) == share) {
          PollStop();
          work(batch, share);
        }
      }
    });
  }

  void GroupByLowerEnd(EdgeList edges, int exponent, BuildReport& report) {
    std::vector<Array<Arc>> next(shares_);
    ForRanges(shares_, shares_, 1,
              [&](size_t share, size_t, int) { next[share].assign(vertex_count_, 0); });
    ForEachBatch(edges, [&](const EdgeList::Batch& batch, size_t share) {
      Arc* const counts = next[share].data();
      for (const auto [tail, head] : batch.ends) counts[std::min(tail, head)] += tail != head;
    });
    entries_.resize(edges.size());
    Arc placed = 0;
    Arc run_start = 0;
    for (Vertex v = 0; v < vertex_count_; ++v) {
      PollStop();
      for (Array<Arc>& counts : next) placed += std::exchange(counts[v], placed);
      if (placed - run_start < kRunLength && v + 1 < vertex_count_) continue;
      runs_.emplace_back(entries_.data() + run_start, placed - run_start);
      run_start = placed;
    }
    report.loops += edges.size() - placed;

    std::atomic<size_t> rounded = 0;
    ForEachBatch(edges, [&](const EdgeList::Batch& batch, size_t share) {
      rounded += Scatter(batch, exponent, next[share].data());
    });
    report.rounded += rounded;
  }

  // Returns how many capacities were rounded.
  size_t Scatter(const EdgeList::Batch& batch, int exponent, Arc* next) {
    size_t rounded = 0;
    const bool all_one = batch.capacities.empty();
    Entry* const entries = entries_.data();
    for (size_t i = 0; i < batch.ends.size(); ++i) {
      PollStop();
      const auto [tail, head] = batch.ends[i];
      if (tail == head) continue;
      const ShortDecimal listed = all_one ? kShortOne : batch.capacities[i];
      W amount = static_cast<W>(listed.units());
      if (listed.exponent() != exponent || listed.is_place()) {
        amount = std::min<Amount>(ToUnits(batch.capacity(i), exponent, rounded), kLargest<W>);
      }
      const uint64_t key =
          std::min(uint64_t{tail} << 32 | 2 * head, uint64_t{head} << 32 | (2 * tail + 1));
      entries[next[key >> 32]++] = {key, amount};
    }
    return rounded;
  }

  void SortAndMerge(bool keep_largest, BuildReport& report) {
    std::atomic<size_t> kept = 0;
    std::atomic<size_t> repeats = 0;
    std::atomic<size_t> all_opposites = 0;
    std::atomic<bool> mirrored = true;
    ForRanges(shares_ > 1 ? context_.threads : 1, runs_.size(), 1, [&](size_t i, size_t, int) {
      PollStop();
      const size_t listed = runs_[i].size();
      Sort(runs_[i]);
      runs_[i] = Merge(runs_[i], keep_largest);
      size_t opposites = 0;
      bool equal = true;
      ForEachPairIn(runs_[i], [&](Vertex, Vertex, W up, W down) {
        opposites += std::min(up, down) != kAbsent;
        equal &= up == down;
      });
      repeats += listed - runs_[i].size();
      all_opposites += opposites;
      kept += runs_[i].size();
      if (!equal) mirrored = false;
    });
    report.repeats += repeats;
    report.opposites += all_opposites;
    report.mirrored = mirrored && kept > 0;
  }

  // By insertion, until an edge has far to go: then all edges of its lower end are sorted at once.
  static void Sort(Run run) {
    constexpr size_t kFar = 24;
    for (size_t i = 1; i < run.size(); ++i) {
      const Entry entry = run[i];
      if (run[i - 1].key <= entry.key) continue;
      if (i >= kFar && run[i - kFar].key > entry.key) {
        size_t first = i - kFar;
        while (first > 0 && run[first - 1].low() == entry.low()) --first;
        while (i + 1 < run.size() && run[i + 1].low() == entry.low()) ++i;
        std::sort(&run[first], &run[i] + 1,
                  Polling([](const Entry& a, const Entry& b) { return a.key < b.key; }));
        continue;
      }
      size_t place = i;
      for (; place > 0 && run[place - 1].key > entry.key; --place) run[place] = run[place - 1];
      run[place] = entry;
    }
  }

  static Run Merge(Run run, bool keep_largest) {
    size_t kept = 0;
    for (const Entry entry : run) {
      if (kept > 0 && run[kept - 1].key == entry.key) {
        run[kept - 1].amount = Merged<W>(run[kept - 1].amount, entry.amount, keep_largest);
      } else {
        run[kept++] = entry;
      }
    }
    return run.first(kept);
  }

  const Vertex vertex_count_;
  const int shares_;
  const Context& context_;
  Reservation reservation_;
  Array<Entry> entries_;
  std::vector<Run> runs_;
};

}  // namespace cutd
