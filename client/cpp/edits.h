// Graphs that change: edits, derived graphs, and what an edit did to the cut tree.
//
// A handle stands for one version, so each call here that makes another returns a new handle. The
// result of a call without a `name` on a graph without one lasts as long as its handle.
#pragma once

#include <absl/status/statusor.h>

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "client/cpp/graphs.h"

namespace cutd::client {

// They take effect in this order. Errors count rows through all four.
struct GraphEdit {
  std::vector<std::pair<std::string, std::string>> remove_edges;
  std::vector<std::string> remove_vertices;  // With their edges.
  std::vector<std::string> add_vertices;
  std::vector<Edge> set_edges;  // Edges and vertices that the graph lacks are added.
};

struct EditOptions {
  std::string name;  // Of the result. By default it takes the graph's.
  // Edit whichever version has the graph's name by now, rather than fail with ABORTED.
  bool any_version = false;
};

struct NewGraph {
  Graph graph;
  std::string previous_uid;  // Of the version that it was made of.
  SolveStats stats;
};

absl::StatusOr<NewGraph> EditGraph(const Graph& graph, const GraphEdit& edit,
                                   const EditOptions& options = {}, const CallOptions& call = {});
// Rows are "U V CAPACITY", "U V remove", "V add" and "V remove". "-" is standard input.
absl::StatusOr<NewGraph> EditGraphFromFile(const Graph& graph, const std::string& path,
                                           const EditOptions& options = {},
                                           const CallOptions& call = {});

// The steps apply in this order. See DeriveGraphRequest in graph.proto.
struct DeriveOptions {
  std::string name;  // Without one, the result lasts as long as its handle.
  std::optional<std::vector<std::string>> within;
  Decimal min_capacity;
  int64_t core = 0;
  bool largest_component = false;
  bool undirected = false;
  bool unweighted = false;
};

absl::StatusOr<NewGraph> DeriveGraph(const Graph& graph, const DeriveOptions& options,
                                     const CallOptions& call = {});

// Columns of equal length. Vertices are indices into ListVertices().
struct GraphEdges {
  std::vector<uint32_t> tails;
  std::vector<uint32_t> heads;
  std::vector<Decimal> capacities;
};

absl::StatusOr<GraphEdges> ListEdges(const Graph& graph, const CallOptions& call = {});

// An edge whose weight alone has changed is in both lists.
struct TreeChanges {
  std::string previous_uid;  // Empty if the server has no earlier tree to compare with.
  bool repaired = false;
  std::optional<Decimal> previous_minimum_cut;
  std::optional<Decimal> minimum_cut;
  std::vector<Edge> old_edges;  // Only in the earlier tree.
  std::vector<Edge> new_edges;
  SolveStats stats;
};

// Compares the cut tree with that of the latest earlier version that had one.
absl::StatusOr<TreeChanges> ComputeTreeChanges(const Graph& graph, const CallOptions& call = {});

}  // namespace cutd::client
