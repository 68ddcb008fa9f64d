// The terminals whose minimum cut to the root is known, and every vertex's distance to them.
//
// Threads add to the set while others read it. A reader may miss a new sink or see distances that
// are out of date, which costs time but never changes an answer: distances only guide the flow.
#pragma once

#include <atomic>

#include "core/cut/builder/piece.h"

namespace cutd::builder {

template <Capacity C>
class SinkSet {
 public:
  // Starts again with the root alone.
  void Reset(const Network<C>& network, Vertex root, bool shared, Array<Vertex>& queue) {
    network_ = network;
    shared_ = shared;
    distances_.assign(network.vertex_count, kUnreached);
    connectivity_.resize(network.vertex_count);
    Add(root, kLargest<C>, queue);
    if (queue.size() == network.vertex_count) return;
    for (uint32_t& distance : distances_) distance = distance == kUnreached ? 1 : distance;
  }

  // Records that v's minimum cut to the root is `connectivity`. `queue` is the caller's scratch.
  void Add(Vertex v, C connectivity, Array<Vertex>& queue) {
    connectivity_[v] = connectivity;
    At(v).store(0, std::memory_order_release);
    queue.assign(1, v);
    for (size_t i = 0; i < queue.size(); ++i) {
      const Vertex u = queue[i];
      const uint32_t next = distance(u) + 1;
      for (Arc a = network_.first[u], end = network_.first[u + 1]; a < end; ++a) {
        const Vertex w = network_.heads[a];
        if (distance(w) > next && network_.capacities[a] > 0 && Lower(w, next)) queue.push_back(w);
      }
    }
  }

  // In arcs; 0 for a sink.
  uint32_t distance(Vertex v) const { return At(v).load(std::memory_order_relaxed); }

  // Whether v is a sink that no cut lighter than `bound` separates from the root.
  bool Holds(Vertex v, C bound) const {
    return At(v).load(std::memory_order_acquire) == 0 && connectivity_[v] >= bound;
  }

 private:
  static constexpr uint32_t kUnreached = ~uint32_t{0};

  std::atomic_ref<uint32_t> At(Vertex v) const { return std::atomic_ref(distances_[v]); }

  bool Lower(Vertex v, uint32_t to) {
    if (!shared_) return At(v).store(to, std::memory_order_relaxed), true;
    uint32_t seen = distance(v);
    return seen > to && At(v).compare_exchange_strong(seen, to, std::memory_order_relaxed);
  }

  Network<C> network_;
  bool shared_ = false;
  mutable Array<uint32_t> distances_;
  Array<C> connectivity_;  // Of sinks only.
};

}  // namespace cutd::builder
