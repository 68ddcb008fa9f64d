#pragma once

#include <absl/container/flat_hash_map.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/graph/types.h"

namespace cutd {

// The user's distinct UTF-8 names for a graph's vertices. Both lookups take constant time.
class VertexNames {
 public:
  // Names each vertex by its index: "0", "1", ...
  explicit VertexNames(Vertex count) : count_(count) {}
  VertexNames() = default;
  explicit VertexNames(std::vector<std::string> names);

  Vertex size() const { return count_; }
  std::string Name(Vertex v) const;
  std::optional<Vertex> Find(std::string_view name) const;
  size_t bytes() const;

 private:
  Vertex count_ = 0;
  std::vector<std::string> names_;  // Empty if vertices are named by index.
  absl::flat_hash_map<std::string, Vertex> vertices_;
};

}  // namespace cutd
