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

// The cut around v together with each neighbour that hangs mostly on v.
template <Capacity C>
C NeighbourhoodBound(const Network<C>& network, const Array<C>& degrees, Vertex v) {
  C bound = degrees[v];
  for (Arc a = network.first[v]; a < network.first[v + 1]; ++a) {
    if (network.capacities[a] <= 1) continue;  // Only a pendant hangs mostly on such an edge.
    bound -= std::max<C>(2 * network.capacities[a] - degrees[network.heads[a]], 0);
  }
  return bound;
}

// Whether the mean capacity is far above the geometric mean, or a few percent of the arcs are thin
// beside it. Judged by a sample.
template <Capacity C>
bool SpansMagnitudes(const Network<C>& network) {
  std::array<float, 512> sample;
  size_t count = 0;
  double sum = 0;
  uint64_t magnitudes = 0;
  for (uint32_t i = 0; i < std::min<Arc>(sample.size(), network.arc_count()); ++i) {
    // Steps of the golden ratio, since an even stride may fall in with the pattern of the rows.
    const Arc a = uint64_t{i * 0x9E3779B9} * network.arc_count() >> 32;
    if (network.capacities[a] == 0) continue;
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
    Reservation reservation;
    team.Hold(reservation,
              network.arc_count() * sizeof(Arc) / 2 + network.vertex_count * (16 + sizeof(Total)));
    HeavyGroups groups(network.vertex_count);
    // By join; first what lies between its two groups, then the cut around it, then the bound.
    Array<Total> amounts(network.vertex_count, 0);
    for (const Arc a : HeaviestFirst(network)) {
      PollStop();
      amounts[groups.Join(network.heads[a], network.heads[network.twins[a]])] -=
          2 * network.capacities[a];
    }
    const Vertex n = network.vertex_count;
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

  // One arc of each edge, sorted by half-octaves of capacity.
  template <Capacity C>
  static Array<Arc> HeaviestFirst(const Network<C>& network) {
    constexpr uint32_t kKeys = 512;
    const auto key = [&](Arc a) { return kKeys - 1 - (Magnitude(network.capacities[a]) >> 22); };
    const auto counts = [&](Arc a) { return a < network.twins[a] && network.capacities[a] > 0; };
    std::array<Arc, kKeys + 1> starts{};
    for (Arc a = 0; a < network.arc_count(); ++a) {
      PollStop();
      starts[key(a) + 1] += counts(a);
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    Array<Arc> arcs(starts.back());
    for (Arc a = 0; a < network.arc_count(); ++a) {
      PollStop();
      if (counts(a)) arcs[starts[key(a)]++] = a;
    }
    return arcs;
  }

  // The join at which u and v met, which is a new one if they had not.
  Vertex Join(Vertex u, Vertex v) {
    Vertex met = 0;
    while (u != v) {
      if (members_[u].joined > members_[v].joined) std::swap(u, v);
      met = members_[u].joined;
      if (met == kNoVertex) return Unite(u, v);
      u = members_[u].parent;
    }
    return met;
  }

  Vertex Unite(Vertex u, Vertex v) {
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
    return join;
  }

  Array<Member> members_;
  Array<Vertex> above_;  // By node (the vertices, then the joins): the join that took it in.
  Array<Vertex> sizes_;  // By join.
};

}  // namespace cutd::builder
