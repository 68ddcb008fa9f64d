// All minimum cuts, between terminals or of a whole graph: the way into this folder.
//
// A cut is a split of all vertices into two sides. So vertices that are free to lie on either side,
// such as those of another component, multiply the cuts without changing their edges. Edges of
// capacity 0 count as absent.
//
// An answer holds the cuts in O(n + m) memory, however many there are, and lists them on demand.
#pragma once

#include <absl/functional/function_ref.h>

#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "core/base/context.h"
#include "core/base/counters.h"
#include "core/flow/network.h"
#include "core/graph/vertex_sets.h"

namespace cutd {

// A graph in which no edge lies on two cycles. Each bridge, and each two edges of one cycle, part
// its nodes as a minimum cut parts the vertices. Every cycle has four edges or more.
struct Cactus {
  VertexSets nodes;  // Some may be empty.
  // By edge. A cycle's edges come in order.
  Array<Vertex> tails;
  Array<Vertex> heads;
  Array<uint32_t> cycles;  // From 1, or 0 for a bridge.
};

struct AllCutsQuery {
  uint64_t limit = 1000;  // The most cuts to list and, between terminals, to count. At least 1.
  bool cactus = false;    // Only of a whole graph, which must be connected.
};

// Takes a side in no order, and says whether it wants another.
using SideVisitor = absl::FunctionRef<bool(std::span<const Vertex> side)>;

struct AllCuts {
  Amount value = 0;  // In the graph's units. If it is kInfinite, no cut is counted.
  uint64_t count = 0;
  bool count_is_exact = true;  // Otherwise there are more.
  uint64_t listed = 0;         // How many ListCuts gives.
  // Sorted, with their capacities. Each leads from the sources' side, or else to the later vertex.
  Array<Edge> in_every;
  Array<Edge> in_some;
  Cactus cactus;

  std::string_view algorithm;  // Static text.
  Counters counters;
  Reservation reservation;
  std::function<void(SideVisitor)> for_each_side;  // For ListCuts.

  bool limit_reached() const { return listed < count || !count_is_exact; }
};

// Costs a maximum flow, at most two passes over the graph, and a step for each cut that it counts.
absl::StatusOr<AllCuts> AllMinCuts(FlowNetwork& network, std::span<const Vertex> sources,
                                   std::span<const Vertex> sinks, AllCutsQuery query = {},
                                   const Context& context = {});

// Of an undirected graph of two vertices or more. The count is exact unless it passes 2^63 - 1.
absl::StatusOr<AllCuts> AllGlobalMinCuts(const Graph& graph, AllCutsQuery query = {},
                                         const Context& context = {});

// Both are sorted. The side is that of the sources, or else the smaller one, or of two equal ones
// that with the first vertex. The edges lead from it.
using CutVisitor =
    absl::FunctionRef<absl::Status(std::span<const Vertex> side, std::span<const Edge> edges)>;

// Gives cuts up to the limit, until `visit` fails. Each costs its side, and `with_edges` its arcs.
absl::Status ListCuts(const Graph& graph, const AllCuts& cuts, bool with_edges, CutVisitor visit,
                      const Context& context = {});

}  // namespace cutd
