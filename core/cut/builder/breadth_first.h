// Breadth-first search over most of a piece, with wide levels shared among idle threads.
#pragma once

#include <array>

#include "core/base/parallel/team.h"
#include "core/base/preload.h"
#include "core/cut/builder/piece.h"

namespace cutd::builder {

class BreadthFirst {
 public:
  void Reset(Vertex vertex_count) {
    seen_.assign(vertex_count, false);
    queue_.resize(vertex_count);
    count_ = 0;
  }
  // Before the search: v is not to be reached, or is where it starts.
  void Exclude(Vertex v) { seen_[v] = true; }
  void Start(Vertex v) {
    if (!std::exchange(seen_[v], true)) queue_[count_++] = v;
  }

  // Begins another search that keeps out of all that has been seen.
  void Restart() { count_ = 0; }

  // Calls visit(v, depth) once for each vertex reached, on any thread. It returns a predicate on
  // v's arcs that says which may be followed.
  template <Capacity C, class Visit>
  void Run(const Network<C>& network, Team& team, const Visit& visit) {
    uint32_t depth = 0;
    for (size_t begin = 0, end = count_; begin < end; begin = std::exchange(end, count_), ++depth) {
      if (team.size() > 1 && end - begin >= 4 * kGrain) {
        team.ForRanges(end - begin, kGrain, [&](size_t from, size_t to) {
          ScanShared(network, begin + from, begin + to, depth, visit);
        });
      } else {
        ScanAlone(network, begin, end, depth, visit);
      }
    }
  }

  bool seen(Vertex v) const { return seen_[v]; }
  std::span<const Vertex> reached() const { return {queue_.data(), count_}; }
  size_t bytes() const { return BytesOf(seen_) + BytesOf(queue_); }

 private:
  static constexpr size_t kGrain = 1024;
  static constexpr size_t kAhead = 6;

  template <Capacity C>
  static void Prefetch(const Network<C>& network, const Vertex* queue, size_t left) {
    if (left <= 2 * kAhead) return;
    Preload(network.first + queue[2 * kAhead]);
    network.PreloadArcs(queue[kAhead]);
  }

  template <Capacity C, class Visit>
  void ScanAlone(const Network<C> network, size_t begin, size_t end, uint32_t depth,
                 const Visit& visit) {
    Vertex* queue = queue_.data();
    uint8_t* seen = seen_.data();
    size_t count = count_;
    for (size_t i = begin; i < end; ++i) {
      PollStop();
      Prefetch(network, queue + i, count - i);
      const Vertex v = queue[i];
      const auto open = visit(v, depth);
      for (Arc a = network.first[v], last = network.first[v + 1]; a < last; ++a) {
        const Vertex w = network.heads[a];
        if (seen[w] || !open(a)) continue;
        seen[w] = true;
        queue[count++] = w;
      }
    }
    count_ = count;
  }

  template <Capacity C, class Visit>
  void ScanShared(const Network<C> network, size_t begin, size_t end, uint32_t depth,
                  const Visit& visit) {
    std::array<Vertex, kGrain> found;
    size_t count = 0;
    const auto flush = [&] {
      const size_t place = std::atomic_ref(count_).fetch_add(count, std::memory_order_relaxed);
      std::copy_n(found.begin(), std::exchange(count, 0), queue_.data() + place);
    };
    for (size_t i = begin; i < end; ++i) {
      Prefetch(network, queue_.data() + i, end - i);
      const Vertex v = queue_[i];
      const auto open = visit(v, depth);
      for (Arc a = network.first[v], last = network.first[v + 1]; a < last; ++a) {
        const std::atomic_ref seen(seen_[network.heads[a]]);
        if (seen.load(std::memory_order_relaxed) || !open(a)) continue;
        if (seen.exchange(true, std::memory_order_relaxed)) continue;
        found[count++] = network.heads[a];
        if (count == found.size()) flush();
      }
    }
    flush();
  }

  Array<uint8_t> seen_;
  Array<Vertex> queue_;
  size_t count_ = 0;
};

}  // namespace cutd::builder
