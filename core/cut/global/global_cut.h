// Global minimum cuts of a graph or of induced subgraphs: the way into this folder.
//
// A cut of a subgraph costs what its set does, however large the graph. One cut takes one thread,
// and a batch spreads its sets over the context's.
#pragma once

#include <span>
#include <string_view>

#include "core/base/context.h"
#include "core/base/counters.h"
#include "core/graph/graph.h"
#include "core/graph/vertex_sets.h"

namespace cutd {

inline constexpr std::string_view kGlobalCutAlgorithm = "growing-source";

struct GlobalCutQuery {
  bool balanced =
      false;  // Of all minimum cuts, one whose smaller side is largest. Undirected only.
  bool cut_edges = false;
  bool verify = false;  // By CheckGlobalCut, which costs far more than the cut.
};

struct GlobalCut {
  Amount value = 0;  // In the graph's units, or kInfinite.
  // Sorted. The smaller side, or of two equal ones that with the first vertex. In a directed graph,
  // the side that the cut's edges leave.
  Array<Vertex> source_side;
  Vertex other_side_size = 0;
  Array<Edge> cut_edges;  // Sorted, from the source side. Only if wanted.
  Counters counters;
  Reservation reservation;
};

// Fails if there are fewer than two vertices.
absl::StatusOr<GlobalCut> GlobalMinCut(const Graph& graph, GlobalCutQuery query = {},
                                       const Context& context = {});

// The same within the subgraph that `set` induces. Its vertices may repeat and come in any order.
absl::StatusOr<GlobalCut> GlobalMinCutWithin(const Graph& graph, std::span<const Vertex> set,
                                             GlobalCutQuery query = {},
                                             const Context& context = {});

// By set. One of fewer than two vertices has no cut: its value is kInfinite and its side empty.
struct GlobalCuts {
  Array<Vertex> sizes;  // Without repeats.
  Array<Amount> values;
  VertexSets source_sides;
  Counters counters;
  Reservation reservation;
};

absl::StatusOr<GlobalCuts> GlobalMinCuts(const Graph& graph, const VertexSets& sets, bool balanced,
                                         const Context& context = {});

}  // namespace cutd
