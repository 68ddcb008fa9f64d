// Cuts each terminal of a piece from the root, and finds how the cuts' sides nest.
//
// A terminal's set is the smallest side of a minimum cut between it and the root. Such sets never
// cross. A terminal *leads* if it lies in no set of an earlier one; only leaders' sets are needed,
// and the others are skipped. Threads may solve a terminal before they learn that it does not
// lead, but sets are unique and that result is dropped, so the outcome is always the same.
#pragma once

#include <atomic>

#include "core/base/parallel.h"
#include "core/cut/builder/local_flow.h"
#include "core/cut/builder/visit_order.h"

namespace cutd::builder {

// A terminal's place in the order, which also names its set. The root's set is the whole piece.
using Rank = uint32_t;
inline constexpr Rank kRootRank = 0;

// What one thread writes while it cuts.
template <Capacity C>
struct alignas(128) Worker {
  LocalFlow<C> flow;
  Array<Vertex> queue;
  Array<std::pair<Rank, Rank>> nestings;  // A set, and a later one that holds it.
};

template <Capacity C>
class RootCuts {
 public:
  void Find(const Piece<C>& piece, std::span<Worker<C>> workers, const Context& context) {
    const int threads = workers.size();
    Prepare(piece, threads, workers[0].queue);
    std::atomic<Rank> next = 1;
    OnThreads(threads, [&](int thread) {
      Worker<C>& worker = workers[thread];
      worker.flow.Attach(piece.network, sinks_, context);
      for (Rank begin = next; begin < order_.size(); begin = next) {
        // Early terminals are slow, and each is a sink that the next ones need.
        const Rank share = std::clamp<Rank>(begin / (16 * threads), 1, 1024);
        const Rank end =
            threads == 1 ? order_.size() : std::min<Rank>(begin + share, order_.size());
        if (threads == 1)
          next.store(end, std::memory_order_relaxed);
        else if (!next.compare_exchange_weak(begin, end))
          continue;
        for (Rank rank = begin; rank < end; ++rank) Cut(rank, worker, context);
      }
    });
    Nest(workers);
  }

  size_t terminal_count() const { return order_.size(); }
  Vertex terminal(Rank rank) const { return order_[rank]; }
  bool is_terminal(Vertex v) const { return ranks_[v] != kNone; }
  bool leads(Rank rank) const { return owner(order_[rank]) == rank; }
  // The smallest set that holds v.
  Rank owner(Vertex v) const { return owners_[v] == kNone ? kRootRank : owners_[v]; }
  // These two are for leaders. The smallest set around a set has a higher rank, or is the root's.
  Rank parent(Rank rank) const { return parents_[rank] == kNone ? kRootRank : parents_[rank]; }
  C value(Rank rank) const { return values_[order_[rank]]; }

 private:
  static constexpr Rank kNone = ~Rank{0};

  void Prepare(const Piece<C>& piece, int threads, Array<Vertex>& queue) {
    const Network<C>& network = piece.network;
    values_.resize(network.vertex_count);
    ForRanges(threads, piece.terminals.size(), 1 << 14, [&](size_t begin, size_t end, int) {
      for (size_t i = begin; i < end; ++i) {
        const Vertex v = piece.terminals[i];
        values_[v] = std::accumulate(network.capacities + network.first[v],
                                     network.capacities + network.first[v + 1], C{0});
      }
    });
    order_.Sort(piece, values_);
    owners_.assign(network.vertex_count, kNone);
    ranks_.assign(network.vertex_count, kNone);
    for (Rank rank = 0; rank < order_.size(); ++rank) ranks_[order_[rank]] = rank;
    sinks_.Reset(network, piece.root, threads > 1, queue);
  }

  void Cut(Rank rank, Worker<C>& worker, const Context& context) {
    const Vertex v = order_[rank];
    if (Owner(v).load(std::memory_order_relaxed) < rank) return;
    if (context.stopped()) AbandonUnless(context.CheckStop());
    values_[v] = worker.flow.Solve(v, values_[v]);
    for (const Vertex w : worker.flow.side()) {
      Rank seen = Owner(w).load(std::memory_order_relaxed);
      if (ranks_[w] < rank && seen >= ranks_[w]) worker.nestings.emplace_back(ranks_[w], rank);
      while (rank < seen &&
             !Owner(w).compare_exchange_weak(seen, rank, std::memory_order_relaxed)) {
      }
    }
    if (rank + 1 < order_.size()) sinks_.Add(v, values_[v], worker.queue);
  }

  void Nest(std::span<Worker<C>> workers) {
    parents_.assign(order_.size(), kNone);
    for (Worker<C>& worker : workers) {
      for (const auto& [inner, outer] : worker.nestings) {
        if (leads(outer)) parents_[inner] = std::min(parents_[inner], outer);
      }
      worker.nestings.clear();
    }
  }

  std::atomic_ref<Rank> Owner(Vertex v) { return std::atomic_ref(owners_[v]); }

  VisitOrder order_;
  SinkSet<C> sinks_;
  Array<C> values_;      // By vertex: a terminal's weighted degree, then its cut.
  Array<Rank> ranks_;    // By vertex.
  Array<Rank> owners_;   // By vertex: the earliest terminal whose set holds it.
  Array<Rank> parents_;  // By rank.
};

}  // namespace cutd::builder
