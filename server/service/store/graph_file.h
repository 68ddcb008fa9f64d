// Graphs and cut trees as records. The arrays are stored as they lie in memory, so opening a file
// costs little more than reading it. docs/operations.md lists the records.
#pragma once

#include <string>

#include "core/cut/cut_tree.h"
#include "core/io/loaded_graph.h"
#include "server/service/store/record_file.h"

namespace cutd::server {

inline constexpr std::string_view kGraphKind = "CUTDGRPH";

// What tells one version of a graph from all others.
struct GraphIdentity {
  std::string name;
  std::string uid;
  int64_t create_micros = 0;  // Since 1970.
};

absl::Status WriteGraphFile(int file, const GraphIdentity& identity, const LoadedGraph& loaded,
                            const Context& context);
// Fills in `identity` as soon as that is known to be intact, even if the rest then fails.
absl::StatusOr<LoadedGraph> ReadGraphFile(int file, GraphIdentity& identity,
                                          const Context& context);

// These take a tree of all vertices, and the uid of its graph.
absl::Status WriteTreeFile(int file, const std::string& uid, const CutTree& tree);
absl::StatusOr<CutTree> ReadTreeFile(int file, const std::string& uid, const Graph& graph,
                                     const Context& context);

}  // namespace cutd::server
