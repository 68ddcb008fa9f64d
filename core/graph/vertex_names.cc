#include "core/graph/vertex_names.h"

#include <charconv>

#include "core/base/array.h"

namespace cutd {

VertexNames::VertexNames(std::vector<std::string> names)
    : count_(names.size()), names_(std::move(names)) {
  for (Vertex v = 0; v < count_; ++v) vertices_.emplace(names_[v], v);
}

std::string VertexNames::Name(Vertex v) const {
  return names_.empty() ? std::to_string(v) : names_[v];
}

std::optional<Vertex> VertexNames::Find(std::string_view name) const {
  if (names_.empty()) {
    Vertex v = kNoVertex;
    std::from_chars(name.data(), name.data() + name.size(), v);
    return v < count_ && Name(v) == name ? std::optional(v) : std::nullopt;
  }
  const auto found = vertices_.find(absl::string_view(name.data(), name.size()));
  return found == vertices_.end() ? std::nullopt : std::optional(found->second);
}

size_t VertexNames::bytes() const {
  return BytesOf(names_) + vertices_.capacity() * sizeof(*vertices_.begin());
}

}  // namespace cutd
