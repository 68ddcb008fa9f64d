// Leiden, by Traag, Waltman and van Eck, for the constant Potts model (CPM) and for modularity.
//
// Both objectives are the capacity inside clusters less a penalty for each pair of vertices that
// share one. An iteration moves single nodes to the clusters that suit them best, refines each
// cluster into connected parts, makes each part one node of a smaller graph, and goes on there
// until no part has two nodes. The nodes that are left are the clusters, so all are connected.
//
// It is a heuristic, and weighs its moves in floating point. The clusters follow from the seed and
// the order of the vertices, and not from the number of threads.
#pragma once

#include <optional>
#include <span>

#include "core/cluster/clustering.h"

namespace cutd {

enum class Objective {
  kCpm,         // The sum over clusters of inner capacity - resolution * size * (size - 1) / 2.
  kModularity,  // That of inner capacity / total - resolution * (volume / total volume)^2.
};

struct LeidenOptions {
  Objective objective = Objective::kCpm;
  std::optional<double> resolution;  // If unset, kCpmResolution, or 1 for modularity.
  uint64_t seed = 0;
  int iterations = 2;  // Each starts from the last one's clusters. One that changes none is last.
};

struct LeidenClustering {
  Clustering partition;  // Of all the vertices.
  double quality = 0;    // The objective's value.
};

// Fails on a directed graph, an infinite edge, or options that are out of range.
absl::Status CheckLeiden(const Graph& graph, const LeidenOptions& options);

absl::StatusOr<LeidenClustering> Leiden(const Graph& graph, const LeidenOptions& options = {},
                                        const Context& context = {});

// The same on the subgraph that `set` induces. Its vertices may repeat and come in any order.
absl::StatusOr<LeidenClustering> LeidenWithin(const Graph& graph, std::span<const Vertex> set,
                                              const LeidenOptions& options = {},
                                              const Context& context = {});

}  // namespace cutd
