// Moves excess to sinks in waves, each of which costs a few passes however uneven the capacities.
//
// Methods that follow shortest paths are quadratic where much flow must leave a heavy part by many
// light arcs, as on a wheel. A wave goes by width instead. It orders the vertices by maximum
// adjacency, as Fujishige does, but from both ends: a vertex joins the excess or the sinks,
// whichever first has the most residual capacity to it. Then the arcs from the one side to the
// other draw what they can carry from the excess, and it runs on to the sinks. Both steps follow
// the order, so small amounts travel together.
//
// Each wave brings some flow to a sink. Most flows need under ten, but no good bound is known.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <span>

#include "core/base/array.h"
#include "core/base/counters.h"
#include "core/graph/types.h"

namespace cutd {

// A flow in the layout of Graph. By arc: the capacity from tail to head, that from head to tail,
// and the flow from tail to head.
template <Capacity C>
struct ArcFlows {
  std::span<const Arc> first;  // One more than there are vertices.
  const Vertex* heads;
  const Arc* twins;
  const C* out;
  const C* in;
  C* flows;

  C room_out(Arc a) const { return out[a] - flows[a]; }
  C room_in(Arc a) const { return in[a] + flows[a]; }
};

enum class WaveRole : uint8_t { kInner, kSink, kAbsent };

// Total holds twice the weighted degree of any vertex.
template <Capacity C, class Total = Sum<C>>
class Waves {
 public:
  static size_t Bytes(size_t vertices, size_t arcs) {
    return vertices * (2 * sizeof(Total) + 24) + arcs * (sizeof(Request) / 2 + 4);
  }

  // One wave, with `excess` by vertex and role_of(vertex) giving a WaveRole. False if no excess can
  // reach a sink; source_side() is then all that excess can reach.
  template <class RoleOf>
  bool Run(const ArcFlows<C>& arcs, std::span<Total> excess, const RoleOf& role_of) {
    arcs_ = arcs;
    excess_ = excess;
    ++counters.phases;
    const uint64_t pushes_before = counters.pushes;
    Seed(role_of);
    Order();
    Draw();
    Drain();
    return counters.pushes > pushes_before;
  }

  std::span<const Vertex> source_side() const { return orders_[kSourceSide]; }

  Counters counters;

 private:
  enum Side { kSourceSide, kSinkSide };

  // A place is an index into the order of a side, with this bit for the sinks' side.
  static constexpr uint32_t kOnSinkSide = uint32_t{1} << 31;
  static constexpr uint32_t kUnplaced = ~uint32_t{0};
  static constexpr uint32_t kAbsent = kUnplaced - 1;

  // Vertices that wait for a side, with the side in the lowest bit.
  struct Bucket {
    Array<uint32_t> entries;
    size_t taken = 0;
  };
  struct Request {
    Vertex tail;
    Arc arc;
    C amount;
  };

  static int BitWidth(Total amount) {
    const auto high = static_cast<uint64_t>(Amount{amount} >> 64);
    return high != 0 ? 64 + std::bit_width(high) : std::bit_width(static_cast<uint64_t>(amount));
  }

  void Enqueue(Vertex v, Side side) {
    const int width = BitWidth(adjacency_[side][v]);
    buckets_[width].entries.push_back(2 * v + side);
    top_ = std::max(top_, width);
  }

  void Place(Vertex v, Side side) {
    places_[v] = orders_[side].size() | (side == kSinkSide ? kOnSinkSide : 0);
    orders_[side].push_back(v);
  }

  template <class RoleOf>
  void Seed(const RoleOf& role_of) {
    const Vertex n = excess_.size();
    places_.assign(n, kUnplaced);
    for (const Side side : {kSourceSide, kSinkSide}) {
      adjacency_[side].assign(n, 0);
      orders_[side].clear();
    }
    for (Vertex v = 0; v < n; ++v) {
      PollStop();
      const WaveRole role = role_of(v);
      if (role == WaveRole::kAbsent) {
        places_[v] = kAbsent;
      } else if (role == WaveRole::kSink) {
        Place(v, kSinkSide);
      } else if (excess_[v] > 0) {
        adjacency_[kSourceSide][v] = excess_[v];
        Enqueue(v, kSourceSide);
      }
    }
    sink_count_ = orders_[kSinkSide].size();
    for (const Vertex v : Polled(orders_[kSinkSide])) RaiseNeighbours<kSinkSide>(v);
  }

  // Adjacencies are compared by their highest bits alone.
  void Order() {
    while (top_ > 0) {
      PollStop();
      Bucket& bucket = buckets_[top_];
      if (bucket.taken == bucket.entries.size()) {
        bucket.entries.clear();
        bucket.taken = 0;
        --top_;
        continue;
      }
      const uint32_t entry = bucket.entries[bucket.taken++];
      const Vertex v = entry / 2;
      if (places_[v] != kUnplaced) continue;
      const auto side = static_cast<Side>(entry % 2);
      Place(v, side);
      side == kSinkSide ? RaiseNeighbours<kSinkSide>(v) : RaiseNeighbours<kSourceSide>(v);
    }
  }

  // An arc from the source's side counts for no more than its tail can get. So a trifle of excess
  // gathers no side around it, and joins the sinks'.
  template <Side kSide>
  void RaiseNeighbours(Vertex v) {
    const ArcFlows<C> arcs = arcs_;
    const uint32_t* const places = places_.data();
    Total* const adjacency = adjacency_[kSide].data();
    const Total most = adjacency[v];
    for (Arc a = arcs.first[v], end = arcs.first[v + 1]; a < end; ++a) {
      const Vertex w = arcs.heads[a];
      if (places[w] != kUnplaced) continue;
      const Total before = adjacency[w];
      adjacency[w] +=
          kSide == kSinkSide ? arcs.room_in(a) : std::min<Total>(most, arcs.room_out(a));
      if ((before ^ adjacency[w]) > before) Enqueue(w, kSide);
    }
    counters.arcs_scanned += arcs.first[v + 1] - arcs.first[v];
  }

  void StartList() {
    listed_.clear();
    listed_room_ = 0;
  }
  // Lists an arc to the vertex at this index of its side, if it has any room.
  void List(uint32_t index, Arc a, Total room) {
    if (room <= 0) return;
    listed_.push_back(uint64_t{index} << 32 | a);
    listed_room_ += room;
  }

  // Calls take(arc) for the listed arcs, those to the earliest vertices first, until none of
  // `amount` is left.
  template <class Take>
  void TakeEarliestFirst(const Total& amount, const Take& take) {
    const bool takes_all = listed_room_ <= amount;
    if (!takes_all) std::ranges::make_heap(listed_, std::greater());
    while (amount > 0 && !listed_.empty()) {
      PollStop();
      if (!takes_all) std::ranges::pop_heap(listed_, std::greater());
      take(static_cast<Arc>(listed_.pop_back()));
    }
  }

  void Push(Vertex tail, Arc a, C amount) {
    assert(amount > 0 && amount <= arcs_.room_out(a) && amount <= excess_[tail]);
    arcs_.flows[a] += amount;
    arcs_.flows[arcs_.twins[a]] -= amount;
    excess_[tail] -= amount;
    excess_[arcs_.heads[a]] += amount;
    ++counters.pushes;
  }

  // From the last vertex of the source's side to the first, each asks earlier ones for what its
  // arcs across and later vertices have asked of it, but none for more than its adjacency.
  // Then the excess is handed out along that way.
  void Draw() {
    const Array<Vertex>& order = orders_[kSourceSide];
    Array<Total>& asked = adjacency_[kSinkSide];
    for (const Vertex v : Polled(order)) asked[v] = 0;
    const auto room = [&](Arc a) {
      const Vertex u = arcs_.heads[a];
      return std::min<Total>(arcs_.room_in(a), adjacency_[kSourceSide][u] - asked[u]);
    };
    requests_.clear();
    for (uint32_t index = order.size(); index-- > 0;) {
      PollStop();
      const Vertex v = order[index];
      Total wanted = asked[v] - excess_[v];
      StartList();
      for (Arc a = arcs_.first[v]; a < arcs_.first[v + 1]; ++a) {
        const uint32_t place = places_[arcs_.heads[a]];
        if (place < index) {
          List(place, a, room(a));
        } else if (place >= kOnSinkSide && place < kAbsent && arcs_.room_out(a) > 0) {
          requests_.push_back({v, a, arcs_.room_out(a)});
          wanted += arcs_.room_out(a);
        }
      }
      counters.arcs_scanned += arcs_.first[v + 1] - arcs_.first[v];
      if (wanted <= 0) continue;
      TakeEarliestFirst(wanted, [&](Arc a) {
        const Vertex u = arcs_.heads[a];
        const C amount = std::min(wanted, room(a));
        requests_.push_back({u, arcs_.twins[a], amount});
        asked[u] += amount;
        wanted -= amount;
      });
    }
    for (const auto& [tail, a, amount] : Polled(std::views::reverse(requests_))) {
      if (excess_[tail] > 0) Push(tail, a, std::min<Total>(amount, excess_[tail]));
    }
  }

  // From the last vertex of the sinks' side to the first, each passes its excess to earlier ones.
  void Drain() {
    const Array<Vertex>& order = orders_[kSinkSide];
    const auto room = [&](Arc a) -> Total {
      const Vertex w = arcs_.heads[a];
      if ((places_[w] ^ kOnSinkSide) < sink_count_) return arcs_.room_out(a);
      return std::min<Total>(arcs_.room_out(a), adjacency_[kSinkSide][w] - excess_[w]);
    };
    for (uint32_t index = order.size(); index-- > sink_count_;) {
      PollStop();
      const Vertex v = order[index];
      if (excess_[v] == 0) continue;
      StartList();
      for (Arc a = arcs_.first[v]; a < arcs_.first[v + 1]; ++a) {
        const uint32_t other = places_[arcs_.heads[a]] ^ kOnSinkSide;
        if (other < index) List(other, a, room(a));
      }
      counters.arcs_scanned += arcs_.first[v + 1] - arcs_.first[v];
      TakeEarliestFirst(excess_[v], [&](Arc a) { Push(v, a, std::min(excess_[v], room(a))); });
    }
  }

  ArcFlows<C> arcs_{};
  std::span<Total> excess_;
  Array<uint32_t> places_;  // By vertex.
  // By side and vertex: the residual capacity between it and the side's earlier vertices.
  std::array<Array<Total>, 2> adjacency_;
  std::array<Array<Vertex>, 2> orders_;
  uint32_t sink_count_ = 0;  // They come first on their side.
  std::array<Bucket, 8 * sizeof(Total)> buckets_;
  int top_ = 0;
  Array<uint64_t> listed_;
  Total listed_room_ = 0;
  Array<Request> requests_;
};

}  // namespace cutd
