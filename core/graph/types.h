// The vocabulary of graphs, and the contract that keeps solvers from overflowing.
#pragma once

#include <concepts>
#include <cstdint>
#include <limits>
#include <type_traits>

#include "core/base/decimal.h"

namespace cutd {

using Vertex = uint32_t;  // Dense, from 0.
using Arc = uint32_t;     // One direction of a pair of adjacent vertices.

inline constexpr Vertex kNoVertex = std::numeric_limits<Vertex>::max();
inline constexpr Arc kNoArc = std::numeric_limits<Arc>::max();
inline constexpr uint64_t kMostVertices = uint64_t{1} << 30;
// Two arcs an edge, with room below 2^32 for padding and for loops that step past the last arc.
inline constexpr uint64_t kMostEdges = 2'145'000'000;

// An edge with its capacity, flow or weight, in its graph's units.
struct Edge {
  Vertex tail;
  Vertex head;
  Amount amount;

  bool operator==(const Edge&) const = default;
};

// A graph stores capacities in the narrowest of these types C for which
//  - an arc's and its twin's capacities together fit C, and so does any residual, and
//  - twice the sum of all arcs' capacities fits Sum<C>, and so does any excess, degree or cut.
template <class C>
concept Capacity = std::same_as<C, int32_t> || std::same_as<C, int64_t> || std::same_as<C, Amount>;

template <Capacity C>
using Sum = std::conditional_t<std::same_as<C, Amount>, Amount, int64_t>;

// std::numeric_limits knows 128-bit integers only outside strict ISO mode.
template <Capacity C>
inline constexpr C kLargest = ~(C{1} << (8 * sizeof(C) - 1));

}  // namespace cutd
