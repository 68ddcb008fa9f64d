// The terminals whose minimum cut to the root is known, and every vertex's distance to them.
//
// Threads add to the set while others read it. A reader may miss a new sink or see a wrong
// distance, which costs time but never changes an answer: distances only guide the flow.
#pragma once

#include <array>
#include <atomic>

#include "core/base/preload.h"
#include "core/base/stoppable.h"
#include "core/cut/builder/breadth_first.h"

namespace cutd::builder {

enum SinkState : uint8_t { kUnknown, kClaimed, kKnown };

// What a vertex's arcs to sinks carry together, and the lightest of those sinks' cuts to the root,
// rounded down to OutletUnits and as far as 16 bits count. A sink is its own outlet.
struct alignas(4) Outlet {
  static constexpr uint16_t kOwn = UINT16_MAX;

  uint16_t capacity = 0;
  uint16_t connectivity = UINT16_MAX;

  template <Capacity C>
  static uint16_t Clamp(C amount) {
    return std::min<C>(amount, kOwn - 1);
  }
};

// Powers of two, as their exponents, that bring most of a piece's amounts within an Outlet's range.
struct OutletUnits {
  int capacity = 0;
  int connectivity = 0;

  template <Capacity C>
  static OutletUnits For(const Piece<C>& piece) {
    if (piece.degrees[piece.root] < 1 << 15) return {};
    std::array<C, 16> degrees;
    for (size_t i = 0; i < degrees.size(); ++i) {
      degrees[i] = piece.degrees[piece.terminals[i * piece.terminals.size() / degrees.size()]];
    }
    std::ranges::nth_element(degrees, degrees.end() - 2);
    const C cut = degrees.end()[-2];
    const C arc = cut / std::max<Arc>(1, piece.network.arc_count() / piece.network.vertex_count);
    // That leaves room for twice such a cut, and for eight such arcs.
    OutletUnits units;
    while (cut >> units.connectivity >= 1 << 15) ++units.connectivity;
    while (units.capacity < units.connectivity && arc >> units.capacity >= 1 << 13) {
      ++units.capacity;
    }
    return units;
  }
};

struct Nearest {
  uint32_t distance;
  Outlet outlet;
};

// A view that is cheap to copy into a hot loop.
template <Capacity C>
struct Sinks {
  Nearest* nearest = nullptr;
  uint8_t* states = nullptr;
  C* connectivity = nullptr;  // Where known.
  bool avoids_thin_arcs = false;
  C capacity_unit = 1;  // Of outlets.
  C connectivity_unit = 1;

  // The built-ins, since g++ 12 does not always inline std::atomic_ref.
  uint32_t distance(Vertex v) const {
    return __atomic_load_n(&nearest[v].distance, __ATOMIC_RELAXED);
  }
  void SetDistance(Vertex v, uint32_t to) const {
    __atomic_store_n(&nearest[v].distance, to, __ATOMIC_RELAXED);
  }
  Outlet outlet(Vertex v) const {
    Outlet outlet;
    __atomic_load(&nearest[v].outlet, &outlet, __ATOMIC_ACQUIRE);
    return outlet;
  }
  void SetOutlet(Vertex v, Outlet to) const {
    __atomic_store(&nearest[v].outlet, &to, __ATOMIC_RELEASE);
  }

  // Whether it is known that no cut lighter than `bound` separates v from the root.
  bool Holds(Vertex v, C bound) const {
    return __atomic_load_n(states + v, __ATOMIC_ACQUIRE) == kKnown && connectivity[v] >= bound;
  }

  // What v is known to have room for, straight into such vertices.
  C Room(Vertex v, C bound) const {
    const Outlet way = outlet(v);
    return way.connectivity * connectivity_unit >= bound ? way.capacity * capacity_unit : 0;
  }
};

// A piece and its sinks with all amounts rounded down to 32 bits. Empty where that would not pay.
struct Rounded {
  Network<int32_t> network;
  Sinks<int32_t> sinks;
};

// A terminal's minimum cut to the root. These sort by value.
template <Capacity C>
struct KnownCut {
  C value;
  Vertex terminal;
  Vertex side_size;

  auto operator<=>(const KnownCut&) const = default;
};

// The sinks that one thread has added since it last spread their distances.
template <Capacity C>
struct NewSinks {
  Array<Vertex> queue;
  size_t count = 0;
  C connectivity = 0;  // Of the last.
};

template <Capacity C>
class SinkSet {
 public:
  // Starts again with the root alone. If capacities are very uneven, `scale` is about the largest
  // flow to come, and both distances and flows will avoid thin arcs. Otherwise it is 0.
  void Reset(const Piece<C>& piece, C scale, BreadthFirst& search, Team& team) {
    const Network<C>& network = network_ = piece.network;
    units_ = OutletUnits::For(piece);
    scale_ = scale;
    shared_ = team.size() > 1 && network.vertex_count >= kLargePiece;
    nearest_.assign(network.vertex_count, {kUnreached, {}});
    states_.assign(network.vertex_count, kUnknown);
    connectivity_.resize(network.vertex_count);
    if constexpr (std::same_as<C, Amount>) Round(piece, team);
    Publish(piece.root, kLargest<C>);
    search.Reset(network.vertex_count);
    search.Start(piece.root);
    search.Run(network, team, [&](Vertex v, uint32_t depth) {
      nearest_[v].distance = depth;
      return [capacities = network.capacities, thin = ThinFor(scale)](Arc a) {
        return capacities[a] > thin;
      };
    });
  }

  // Records a terminal's cut, and that of the vertices on its side that are tied to it by heavier
  // edges, which is the same. Distances lead to them once they have been spread.
  void Add(const KnownCut<C>& known, NewSinks<C>& added) {
    const auto [connectivity, v, side] = known;
    Array<Vertex>& queue = added.queue;
    if (queue.size() < network_.vertex_count) queue.resize(network_.vertex_count);
    if (!Publish(v, connectivity)) return;
    const size_t begin = added.count;
    added.connectivity = connectivity;
    queue[added.count++] = v;
    for (size_t i = begin; i < added.count && added.count - begin < side; ++i) {
      PollStop();
      for (Arc a = network_.first[queue[i]]; a < network_.first[queue[i] + 1]; ++a) {
        const Vertex w = network_.heads[a];
        if (network_.capacities[a] > connectivity && Publish(w, connectivity)) {
          queue[added.count++] = w;
        }
      }
    }
  }

  void Spread(NewSinks<C>& added) {
    const C thin = ThinFor(std::min(scale_, added.connectivity));
    SpreadDistances(added.queue, std::exchange(added.count, 0), thin);
  }

  // Whether the piece is one that several threads work on. If not, atomic updates are spared.
  bool shared() const { return shared_; }
  Sinks<C> view() {
    return {nearest_.data(), states_.data(),          connectivity_.data(),
            scale_ > 0,      C{1} << units_.capacity, C{1} << units_.connectivity};
  }

  const Rounded& rounded() const { return rounded_; }

 private:
  // Any guess will do. A high one would cost each flow there a long walk down its buckets.
  static constexpr uint32_t kUnreached = 64;

  // Leaves a bit to spare for rounding up. Outlets serve both widths if their units are coarser.
  void Round(const Piece<C>& piece, Team& team) {
    rounded_ = {};
    // Short rows gain nothing: their time goes into branches, and not into reading capacities.
    if (!network_.is_dense()) return;
    const C heaviest = std::ranges::max(piece.degrees, Polling());
    for (shift_ = 0; heaviest >> shift_ >= 1 << 28;) ++shift_;
    if (shift_ > units_.capacity) return;
    const size_t n = network_.vertex_count;
    team.Hold(reservation_, (network_.arc_count() + n) * sizeof(int32_t));
    rounded_capacities_.resize(network_.arc_count() + kPadding);
    rounded_connectivity_.resize(n);
    team.ForEach(network_.arc_count(),
                 [&](size_t a) { rounded_capacities_[a] = network_.capacities[a] >> shift_; });
    rounded_ = {{network_.first, network_.heads, network_.twins, rounded_capacities_.data(),
                 network_.vertex_count},
                {nearest_.data(), states_.data(), rounded_connectivity_.data(), false,
                 1 << (units_.capacity - shift_), 1 << (units_.connectivity - shift_)}};
  }

  // False if v is known already, or about to be.
  bool Publish(Vertex v, C connectivity) {
    const std::atomic_ref state(states_[v]);
    uint8_t expected = kUnknown;
    if (shared_ ? !state.compare_exchange_strong(expected, kClaimed, std::memory_order_relaxed)
                : state.load(std::memory_order_relaxed) != kUnknown) {
      return false;
    }
    connectivity_[v] = connectivity;
    if (std::same_as<C, Amount> && rounded_.network.vertex_count > 0) {
      rounded_connectivity_[v] = std::min<C>(connectivity >> shift_, kLargest<int32_t>);
    }
    state.store(kKnown, std::memory_order_release);

    const Network<C> network = network_;
    const Sinks<C> sinks = view();
    const uint16_t level = Outlet::Clamp(connectivity >> units_.connectivity);
    sinks.SetDistance(v, 0);
    sinks.SetOutlet(v, {Outlet::kOwn, level});
    for (size_t a = network.first[v], end = network.first[v + 1]; a < end; ++a) {
      const Vertex w = network.heads[a];
      const Outlet old = sinks.outlet(w);
      const Outlet wider = {
          Outlet::Clamp(old.capacity + (network.capacities[a] >> units_.capacity)),
          std::min(old.connectivity, level)};
      if (old.capacity != Outlet::kOwn) sinks.SetOutlet(w, wider);
    }
    return true;
  }

  // Searches from the first `count` vertices of the queue, as far as they are the nearest sinks.
  [[gnu::noinline]] void SpreadDistances(Array<Vertex>& queue, size_t count, C thin) {
    const Network<C> network = network_;
    const Sinks<C> sinks = view();
    Vertex* back = queue.data() + count;
    const Vertex* const limit = queue.data() + queue.size();
    uint32_t distance = 1;
    for (const Vertex *front = queue.data(), *level_end = back; front < back; ++front) {
      PollStop();
      if (front == level_end) level_end = back, ++distance;
      if (back - front > 4) network.PreloadArcs(front[4]);
      for (size_t a = network.first[*front], end = network.first[*front + 1]; a < end; ++a) {
        const Vertex w = network.heads[a];
        if (sinks.distance(w) <= distance || network.capacities[a] <= thin) continue;
        if (back == limit) return;  // Only in a race with another thread's search.
        sinks.SetDistance(w, distance);
        Preload(network.first + w);
        *back++ = w;
      }
    }
  }

  Network<C> network_;
  C scale_ = 0;
  OutletUnits units_;
  bool shared_ = false;
  Array<Nearest> nearest_;
  Array<uint8_t> states_;
  Array<C> connectivity_;

  Rounded rounded_;
  int shift_ = 0;
  Array<int32_t> rounded_capacities_;
  Array<int32_t> rounded_connectivity_;
  Reservation reservation_;
};

}  // namespace cutd::builder
