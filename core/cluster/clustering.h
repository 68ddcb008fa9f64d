// What the clusterings share. All are of undirected graphs, and the same at any thread count.
#pragma once

#include "core/base/context.h"
#include "core/base/counters.h"
#include "core/graph/graph.h"
#include "core/graph/vertex_sets.h"

namespace cutd {

// Disjoint clusters, each sorted, in the order of their first vertices.
struct Clustering {
  VertexSets clusters;
  Counters counters;
  Reservation reservation;
};

// Fails on a directed graph.
absl::Status CheckClusterable(const Graph& graph);

// An empty clustering that holds the memory for labelling and grouping all of a graph's vertices.
absl::StatusOr<Clustering> StartClustering(Vertex vertex_count, const Context& context);

// The sum of the stored capacities at each vertex.
Array<Amount> WeightedDegrees(const Graph& graph);

// A number that is not negative, in whole units of 10^exponent; kInfinite if it passes 128 bits.
Amount FloorUnits(Decimal number, int exponent);
Amount CeilUnits(Decimal number, int exponent);

}  // namespace cutd
