// Cheap upper bounds on each terminal's cut to the root. They only set the order of the work, but
// the nearer they are, the more of the earlier terminals can be sinks for the later ones.
#pragma once

#include <array>
#include <bit>

#include "core/base/parallel/team.h"
#include "core/base/stoppable.h"
#include "core/cut/builder/piece.h"

namespace cutd::builder {

// About 2^23 times the binary logarithm, plus a constant: it keeps the order of positive amounts.
template <class Number>
uint32_t Magnitude(Number amount) {
  return std::bit_cast<uint32_t>(static_cast<float>(std::max<Number>(amount, 1)));
}
// The plain conversion of 128 bits is a slow call.
inline uint32_t Magnitude(Amount amount) {
  const auto high = static_cast<int64_t>(amount >> 64);
  const auto low = static_cast<int64_t>(static_cast<uint64_t>(amount) >> 1);
  return Magnitude(static_cast<float>(high) * 0x1p64F + static_cast<float>(low) * 2);
}

// The cut around v together with each neighbour that hangs mostly on v.
template <Capacity C>
C NeighbourhoodBound(const Network<C>& network, const Array<C>& degrees, Vertex v) {
  C bound = degrees[v];
  if (Sum<C>{bound} == network.first[v + 1] - network.first[v]) return bound;  // All are 1.
  for (Arc a = network.first[v]; a < network.first[v + 1]; ++a) {
    if (network.capacities[a] <= 1) continue;  // Only a pendant hangs mostly on such an edge.
    bound -= std::max<C>(2 * network.capacities[a] - degrees[network.heads[a]], 0);
  }
  return bound;
}

// Whether the mean capacity is four times the geometric mean, or 3% of the arcs are thin beside it.
// Uniform capacities reach 1.4 times and 0.1%. Judged by a sample.
template <Capacity C>
bool SpansMagnitudes(const Network<C>& network) {
  std::array<float, 512> sample;
  size_t count = 0;
  double sum = 0;
  uint64_t magnitudes = 0;
  for (uint32_t i = 0; i < std::min<Arc>(sample.size(), network.arc_count()); ++i) {
    const Arc a = SampledArc(i, network.arc_count());
    sum += sample[count] = static_cast<float>(network.capacities[a]);
    magnitudes += Magnitude(sample[count++]);
  }
  if (count == 0) return false;
  const auto is_thin = [thin = static_cast<float>(ThinFor(static_cast<C>(sum / count)))](
                           float capacity) { return capacity <= thin; };
  return Magnitude(sum / count / 4) > magnitudes / count ||
         static_cast<size_t>(std::count_if(sample.begin(), sample.begin() + count, is_thin)) >
             count / 32;
}

// Where capacities differ by orders of magnitude, a degree says little. This joins vertices along
// the heaviest edges first, as Kruskal does, and lowers each vertex's bound to the cut around any
// group that it is part of, up to half of the piece.
class HeavyGroups {
 public:
  template <Capacity C>
  static void LowerBounds(const Network<C>& network, const Array<C>& degrees, Array<C>& bounds,
                          Team& team) {
    // A piece's C holds any degree, but a group's cut may be far heavier.
    using Total = std::conditional_t<std::same_as<C, int32_t>, int64_t, Amount>;
    const Vertex n = network.vertex_count;
    Reservation reservation;
    team.Hold(reservation, network.arc_count() * size_t{5} + n * (24 + sizeof(Total)));
    HeavyGroups groups(n);
    for (const auto [u, v] : HeaviestFirst(network)) {
      PollStop();
      groups.Unite(u, v);
      if (groups.sizes_.size() + 1 == n) break;
    }
    // By join: first what it adds to the cut around its groups, then that cut, then the bound.
    Array<Total> amounts(groups.sizes_.size(), 0);
    ForEachEdge(network, [&](Vertex v, Arc a) {
      amounts[groups.Meeting(v, network.heads[a])] -= 2 * network.capacities[a];
    });
    for (Vertex v = 0; v < n; ++v) {
      if (groups.above_[v] != kNoVertex) amounts[groups.above_[v]] += degrees[v];
    }
    for (Vertex join = 0; join < groups.sizes_.size(); ++join) {
      PollStop();
      if (groups.above_[n + join] != kNoVertex) amounts[groups.above_[n + join]] += amounts[join];
    }
    const auto bound_above = [&](Vertex node) -> Total {
      return groups.above_[node] == kNoVertex ? kLargest<C> : amounts[groups.above_[node]];
    };
    for (Vertex join = groups.sizes_.size(); join-- > 0;) {
      PollStop();
      amounts[join] = groups.sizes_[join] > n / 2 ? kLargest<C>
                                                  : std::min(amounts[join], bound_above(n + join));
    }
    for (Vertex v = 0; v < n; ++v) {
      PollStop();
      bounds[v] = std::min<Total>(bounds[v], bound_above(v));
    }
  }

 private:
  // A forest that is united by size and never compressed, so it remembers when two vertices met.
  struct Member {
    Vertex parent;
    Vertex joined;  // When it got its parent.
    Vertex node;    // Of its group, while it is a root.
  };

  explicit HeavyGroups(Vertex count) : members_(count), above_(2 * size_t{count}, kNoVertex) {
    for (Vertex v = 0; v < count; ++v) {
      PollStop();
      members_[v] = {v, kNoVertex, v};
    }
  }

  // Calls visit(tail, arc) for each arc to a higher vertex.
  template <Capacity C, class Visit>
  static void ForEachEdge(const Network<C>& network, const Visit& visit) {
    for (Vertex v = 0; v < network.vertex_count; ++v) {
      PollStop();
      for (Arc a = network.first[v + 1]; a-- > network.first[v] && network.heads[a] > v;) {
        visit(v, a);
      }
    }
  }

  // The ends of each edge, sorted by half-octaves of capacity.
  template <Capacity C>
  static Array<std::array<Vertex, 2>> HeaviestFirst(const Network<C>& network) {
    Array<uint8_t> keys(network.arc_count() / 2);
    std::array<Arc, 257> starts{};
    uint8_t* key = keys.data();
    ForEachEdge(network, [&](Vertex /*v*/, Arc a) {
      *key = 255 - ((Magnitude(network.capacities[a]) - Magnitude(1)) >> 22);
      ++starts[*key++ + 1];
    });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    Array<std::array<Vertex, 2>> edges(keys.size());
    key = keys.data();
    ForEachEdge(network, [&](Vertex v, Arc a) { edges[starts[*key++]++] = {v, network.heads[a]}; });
    return edges;
  }

  // The join at which two vertices of one group met.
  Vertex Meeting(Vertex u, Vertex v) const {
    Vertex met = 0;
    while (u != v) {
      const bool u_first = members_[u].joined < members_[v].joined;
      const Member& earlier = members_[u_first ? u : v];
      met = earlier.joined;
      v = u_first ? v : u;
      u = earlier.parent;
    }
    return met;
  }

  void Unite(Vertex u, Vertex v) {
    while (members_[u].parent != u) u = members_[u].parent;
    while (members_[v].parent != v) v = members_[v].parent;
    if (u == v) return;
    const Vertex n = members_.size();
    const auto size = [&](Vertex w) {
      return members_[w].node < n ? 1 : sizes_[members_[w].node - n];
    };
    if (size(u) > size(v)) std::swap(u, v);
    const Vertex join = sizes_.size();
    sizes_.push_back(size(u) + size(v));
    above_[members_[u].node] = above_[members_[v].node] = join;
    members_[u] = {v, join, kNoVertex};
    members_[v].node = n + join;
  }

  Array<Member> members_;
  Array<Vertex> above_;  // By node (the vertices, then the joins): the join that took it in.
  Array<Vertex> sizes_;  // By join.
};

}  // namespace cutd::builder
