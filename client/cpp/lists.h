// Files that name vertices of a graph, read by the server's rules for tables.
#pragma once

#include <absl/status/statusor.h>

#include <string>
#include <vector>

#include "client/cpp/graphs.h"

namespace cutd::client {

// What each row holds.
enum class ListKind {
  kVertices,
  kPairs,
  kValues,    // A vertex and a value.
  kClusters,  // A vertex and its cluster's id. It is an error if a vertex has two.
  kSets,      // A vertex and the id of a set that holds it.
};

struct ListOptions {
  ListKind kind = ListKind::kVertices;
  bool ignore_unknown = false;  // Leave out the rows whose vertices the graph lacks.
};

struct VertexColumn {
  std::vector<std::string> names;
  std::vector<uint32_t> indices;
};

// Clusters and sets have `groups`, with their ids in `values`. The other kinds go by row.
struct List {
  VertexColumn vertices;
  VertexColumn partners;
  std::vector<std::string> values;
  std::vector<uint64_t> lines;  // From 1.
  std::vector<std::vector<std::string>> groups;
  std::vector<std::string> notices;
};

// "-" is standard input. Fails, naming the line, if a row is malformed or holds what is no vertex.
absl::StatusOr<List> ReadList(const Graph& graph, const std::string& path,
                              const ListOptions& options = {}, const CallOptions& call = {});

}  // namespace cutd::client
