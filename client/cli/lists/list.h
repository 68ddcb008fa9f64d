// Reads the small files that name vertices: one a line, a pair a line, or each with a value.
//
// The graph settles what the text alone cannot. The separator is the one that yields vertices; a
// row of words such as "source,target" is a header unless those are vertices; a line that starts
// with # or % is a comment unless it starts with a vertex. Lines above a header are its title.
#pragma once

#include <absl/status/statusor.h>

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace cutd::cli {

enum class ListKind {
  kVertices,
  kPairs,
  kVertexValues,  // Such as "node,cluster" rows.
};

struct VertexColumn {
  std::vector<std::string> names;
  std::vector<uint32_t> indices;
};

// The columns that the kind of list has are equally long.
struct List {
  VertexColumn vertices;
  VertexColumn partners;            // Of kPairs.
  std::vector<std::string> values;  // Of kVertexValues.
  std::vector<size_t> lines;        // Where each row is, counting from 1.
  std::vector<std::string> notices;
};

// Each name's index, or -1 if it is no vertex.
using VertexFinder =
    std::function<absl::StatusOr<std::vector<int32_t>>(std::span<const std::string>)>;

// Fails, naming the line, if a row is malformed or holds what is no vertex.
absl::StatusOr<List> ParseList(std::string bytes, ListKind kind, const VertexFinder& find);

}  // namespace cutd::cli
