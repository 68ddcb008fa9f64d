// Gomory-Hu cut trees of undirected graphs, and what can be read from them without another flow.
//
// Every call builds its tree if need be. The server keeps the default tree, of all vertices, with
// the graph; any other lasts for one call.
#pragma once

#include <absl/status/statusor.h>

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "client/cpp/graphs.h"
#include "client/cpp/types.h"

namespace cutd::client {

struct TreeChoice {
  std::vector<std::string> terminals;  // The tree's vertices, or all if there are none.
  std::string algorithm;               // A flow algorithm for Gusfield's method; empty is fastest.
};

struct TreeFile {
  std::string format;       // "csv" if empty. TreeFileOptions in tree.proto lists the others.
  int max_drawn_nodes = 0;  // For "dot" and "condensed". 0 leaves it to the server.
  std::function<void(std::string_view)> write;  // Gets the file piece by piece. Null for no file.
};

// Only what is asked for is paid for.
struct TreeOptions {
  TreeChoice tree;
  bool edges = true;
  bool distribution = false;
  bool verify = false;  // Has the server check each tree edge against its cut.
  TreeFile file;
};

// One of a tree's distinct weights.
struct ConnectivityLevel {
  Decimal value;
  uint64_t pair_count = 0;  // Pairs of vertices whose minimum cut is exactly `value`.
  uint64_t edge_count = 0;  // Tree edges of that weight.
};

struct CutTree {
  uint64_t vertex_count = 0;
  std::optional<Decimal> minimum_cut;  // The lightest edge's weight, if there is an edge.
  SolveStats stats;
  bool verified = false;
  bool reused = false;                          // Whether the server had it already.
  std::vector<Edge> edges;                      // From each vertex but the root to its parent.
  std::vector<ConnectivityLevel> distribution;  // By rising value.
  bool repaired = false;  // From the tree of an earlier version, and not built anew.
};

absl::StatusOr<CutTree> ComputeCutTree(const Graph& graph, const TreeOptions& options = {},
                                       const CallOptions& call = {});
// Has the default tree built without waiting for it. Says whether it is built already.
absl::StatusOr<bool> StartCutTree(const Graph& graph, const CallOptions& call = {});

// Minimum cut values. Between a vertex and itself, the value is infinite.
struct Connectivity {
  std::vector<std::string> columns;  // Of a matrix.
  std::vector<Decimal> values;       // Pair by pair, or row by row.
  SolveStats stats;
};

// Without columns, against all of the tree's vertices. Refuses more than 2^27 values.
absl::StatusOr<Connectivity> ConnectivityMatrix(const Graph& graph,
                                                std::span<const std::string> rows,
                                                std::span<const std::string> columns = {},
                                                const TreeChoice& tree = {},
                                                const CallOptions& call = {});
// In one request. For the default tree, MaxFlowValues() takes any number of pairs, also by index.
absl::StatusOr<Connectivity> ConnectivityOfPairs(const Graph& graph,
                                                 std::span<const std::string> sources,
                                                 std::span<const std::string> sinks,
                                                 const TreeChoice& tree = {},
                                                 const CallOptions& call = {});

struct TreeCutOptions {
  TreeChoice tree;
  bool sides = true;
  bool cut_edges = true;
  int64_t min_side_size = 0;  // Leaves out the cuts with smaller sides. Not for pairs.
};

// A minimum cut between the ends of a tree edge.
struct TreeCut {
  Edge tree_edge;  // From its end on the side to the other, with the cut's value.
  uint64_t side_size = 0;
  std::vector<std::string> side;
  std::vector<Edge> cut_edges;
};

struct TreeCuts {
  std::vector<TreeCut> cuts;
  SolveStats stats;
};

// The cuts of the tree's lightest edges, by rising value, each with its smaller side.
absl::StatusOr<TreeCuts> WeakestCuts(const Graph& graph, int64_t count,
                                     const TreeCutOptions& options = {},
                                     const CallOptions& call = {});
// The tree's cuts by rising value over the vertices that they cut off: their smaller side within
// their component. Cuts of value 0, and near-copies of an earlier cut, are left out.
absl::StatusOr<TreeCuts> Bottlenecks(const Graph& graph, int64_t count,
                                     const TreeCutOptions& options = {},
                                     const CallOptions& call = {});
// A minimum cut for each pair, with its source's side. That need be neither the smallest nor the
// largest such side: MinCut() gives those.
absl::StatusOr<TreeCuts> TreeCutsBetween(const Graph& graph, std::span<const std::string> sources,
                                         std::span<const std::string> sinks,
                                         const TreeCutOptions& options = {},
                                         const CallOptions& call = {});

}  // namespace cutd::client
