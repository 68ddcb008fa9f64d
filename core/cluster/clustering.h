// What the clusterings share. All are of undirected graphs, and the same at any thread count.
#pragma once

#include "core/base/context.h"
#include "core/base/counters.h"
#include "core/graph/graph.h"
#include "core/graph/vertex_sets.h"

namespace cutd {

// The resolution of the constant Potts model, unless a caller gives one.
inline constexpr double kCpmResolution = 0.01;

// Disjoint clusters, each sorted, in the order of their first vertices.
struct Clustering {
  VertexSets clusters;
  Counters counters;
  Reservation reservation;
};

// Fails on a directed graph.
absl::Status CheckClusterable(const Graph& graph);

// Also fails on an infinite edge.
absl::Status CheckFiniteAndClusterable(const Graph& graph);

absl::Status CheckResolution(double resolution);

// An empty clustering that holds the memory for labelling and grouping all of a graph's vertices.
absl::StatusOr<Clustering> StartClustering(Vertex vertex_count, const Context& context);

// A caller's clusters, each sorted and without repeats. Fails if they overlap.
absl::StatusOr<VertexSets> SortedDisjointSets(const Graph& graph, const VertexSets& clusters,
                                              const Context& context);

VertexSets AllVerticesAsOneSet(const Graph& graph);

// A side of a cut and the other vertices, as a clustering orders them.
VertexSets BothSides(std::span<const Vertex> side, Vertex vertex_count);

// The indices of sets that are not empty.
Array<size_t> OrderByFirstVertex(const VertexSets& sets);

// A set's cut over the smaller of its volume and that of the rest. It is 0 if the cut is.
double ConductanceOf(const Graph& graph, Amount cut, Amount volume);

// The sum of the stored capacities at each vertex.
Array<Amount> WeightedDegrees(const Graph& graph);

// A number that is not negative, in whole units of 10^exponent; kInfinite if it passes 128 bits.
Amount FloorUnits(Decimal number, int exponent);
Amount CeilUnits(Decimal number, int exponent);

}  // namespace cutd
