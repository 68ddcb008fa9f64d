// Reads the files that name vertices of a graph: one a row, a pair a row, or each with a value.
#pragma once

#include <string>
#include <vector>

#include "core/graph/vertex_names.h"
#include "core/io/bytes.h"

namespace cutd {

enum class ListKind {
  kVertices,
  kPairs,
  kValues,    // A vertex and a value, such as its capacity.
  kClusters,  // A vertex and its cluster's id. A row that is there twice counts once.
  kSets,      // The same, where a vertex may be in several.
};

struct ListOptions {
  ListKind kind = ListKind::kVertices;
  bool ignore_unknown = false;  // Leave out the rows whose vertices the graph lacks.
  std::string file_name;        // For messages only.
};

struct ListedVertices {
  Array<Vertex> vertices;  // By row. Those of clusters and sets come group after group.
  Array<Vertex> partners;  // By row, in pairs.
  Array<uint64_t> lines;   // By row, from 1. Groups have none.
  // The distinct values or ids, in the order in which they first appear.
  VertexNames values;
  Array<uint32_t> value_numbers;  // By row, in kValues.
  Array<uint32_t> sizes;          // By id.
  std::vector<std::string> notices;
  Reservation reservation;
};

// The text may be compressed, and in any encoding that a graph's file may. Fails, naming the line,
// if a row is malformed or holds what is no vertex.
absl::StatusOr<ListedVertices> ReadList(ByteSource& source, const VertexNames& names,
                                        const ListOptions& options, const Context& context = {});

}  // namespace cutd
