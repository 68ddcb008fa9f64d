// Where a graph breaks: all of its minimum cuts, and its vertex connectivity. The calls about
// vertices ignore capacities.
#pragma once

#include <absl/status/statusor.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "client/cpp/clusters.h"
#include "client/cpp/flows.h"

namespace cutd::client {

struct AllCutsOptions {
  std::vector<std::string> sources;  // Without sources and sinks, the cuts of the whole graph.
  std::vector<std::string> sinks;
  int64_t limit = 1000;  // The most cuts to list and, between terminals, to count.
  bool sides = true;
  bool cut_edges = false;
  bool cactus = false;  // Only of a whole graph, which must be connected.
};

struct CactusEdge {
  uint32_t tail = 0;
  uint32_t head = 0;
  uint32_t cycle = 0;  // From 1, or 0 for a bridge.
};

// Each bridge, and each two edges of one cycle, part the nodes as a minimum cut parts the vertices.
struct Cactus {
  Clusters nodes;  // Some may be empty.
  std::vector<CactusEdge> edges;
};

// No list holds an edge of capacity 0.
struct AllCuts {
  Decimal value;  // If it is infinite, no cut is counted.
  uint64_t count = 0;
  bool count_is_exact = true;  // Otherwise there are more.
  bool limit_reached = false;  // There are more cuts than the limit.
  std::vector<Edge> in_every;
  std::vector<Edge> in_some;
  // By listed cut, if wanted. The side is that of the sources, or else the smaller one.
  Clusters sides;
  std::vector<std::vector<Edge>> cut_edges;
  Cactus cactus;
  SolveStats stats;
};

absl::StatusOr<AllCuts> AllMinCuts(const Graph& graph, const AllCutsOptions& options = {},
                                   const CallOptions& call = {});

struct Blocks {
  Clustering blocks;  // The maximal connected sets without a cut vertex of their own.
  // By falling `cut_off_counts`: how many vertices each parts from the largest piece that is left.
  std::vector<std::string> cut_vertices;
  std::vector<uint32_t> cut_off_counts;
};

absl::StatusOr<Blocks> FindBlocks(const Graph& graph, const CallOptions& call = {});

struct VertexCut {
  std::vector<std::string> vertices;     // Of a complete graph, all but one.
  std::vector<std::string> source_side;  // Edges leave it only for the cut.
  SolveStats stats;
};

// The fewest vertices without which the graph is not connected, or not strongly connected.
absl::StatusOr<VertexCut> GlobalVertexCut(const Graph& graph, const CallOptions& call = {});

struct VertexPairOptions {
  // The ends of an edge have an infinite value. With this, the edge counts as one path instead.
  bool count_paths = false;
};

// The fewest other vertices that separate sources[i] from sinks[i]; by name, or faster by index.
absl::StatusOr<PairValues> VertexCutValues(const Graph& graph, std::span<const std::string> sources,
                                           std::span<const std::string> sinks,
                                           const VertexPairOptions& options = {},
                                           const CallOptions& call = {});
absl::StatusOr<PairValues> VertexCutValues(const Graph& graph, std::span<const uint32_t> sources,
                                           std::span<const uint32_t> sinks,
                                           const VertexPairOptions& options = {},
                                           const CallOptions& call = {});

struct Separators {
  uint64_t connectivity = 0;
  Clusters sets;  // A graph that is complete or not connected has none.
  bool limit_reached = false;
  SolveStats stats;
};

absl::StatusOr<Separators> MinimumSeparators(const Graph& graph, int64_t limit = 1000,
                                             const CallOptions& call = {});

// The maximal sets of more than k vertices that stay connected without any k - 1 of them.
absl::StatusOr<Clustering> VertexConnectedComponents(const Graph& graph, int64_t k,
                                                     const CallOptions& call = {});

// Such a component for each k above its parent's cohesion, up to its own.
struct CohesiveBlock {
  std::vector<std::string> vertices;
  uint32_t cohesion = 0;
  std::optional<size_t> parent;  // An earlier block.
};

struct CohesiveBlocks {
  std::vector<CohesiveBlock> blocks;
  SolveStats stats;
};

absl::StatusOr<CohesiveBlocks> CohesionHierarchy(const Graph& graph, const CallOptions& call = {});

}  // namespace cutd::client
