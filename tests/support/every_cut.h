#pragma once

#include <bit>
#include <span>
#include <vector>

#include "tests/support/graphs.h"
#include "tests/support/oracles.h"

namespace cutd::test {

inline VertexMask MaskOf(std::span<const Vertex> vertices) {
  VertexMask mask = 0;
  for (const Vertex v : vertices) mask |= VertexMask{1} << v;
  return mask;
}

// The cuts of a small graph's induced subgraphs, by trying every side.
class EveryCut {
 public:
  struct Minimum {
    Amount value = kInfinite;
    std::vector<VertexMask> most_balanced;  // Both sides of each.
  };

  explicit EveryCut(const Graph& graph)
      : edges_(EdgesOf(graph)),
        directed_(graph.directed()),
        all_((VertexMask{1} << graph.vertex_count()) - 1) {}

  VertexMask all() const { return all_; }

  // The reported capacity from `side` to the rest of `set`.
  Amount Capacity(VertexMask side, VertexMask set) const {
    Amount sum = 0;
    const auto leaves = [&](Vertex u, Vertex v) {
      return (side >> u & (set & ~side) >> v & 1) != 0;
    };
    for (const auto& [u, v, amount] : edges_) {
      if (!leaves(u, v) && (directed_ || !leaves(v, u))) continue;
      if (amount == kInfinite) return kInfinite;
      sum += amount;
    }
    return sum;
  }

  Minimum MinimumWithin(VertexMask set) const {
    Minimum minimum;
    int best = 0;
    for (VertexMask side = (set - 1) & set; side != 0; side = (side - 1) & set) {
      const Amount value = Capacity(side, set);
      const int balance = std::min(std::popcount(side), std::popcount(set ^ side));
      if (value < minimum.value || (value == minimum.value && balance > best)) {
        minimum = {value, {}};
        best = balance;
      }
      if (value == minimum.value && balance == best) minimum.most_balanced.push_back(side);
    }
    return minimum;
  }

 private:
  std::vector<Edge> edges_;
  bool directed_;
  VertexMask all_;
};

}  // namespace cutd::test
