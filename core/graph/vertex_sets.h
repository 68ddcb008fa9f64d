#pragma once

#include <span>

#include "core/base/array.h"
#include "core/graph/types.h"

namespace cutd {

// Lists of vertices, such as clusters, laid end to end.
struct VertexSets {
  Array<Vertex> vertices;
  Array<size_t> ends;  // Where each set ends in `vertices`.

  size_t size() const { return ends.size(); }
  std::span<const Vertex> operator[](size_t i) const {
    return {vertices.data() + (i == 0 ? 0 : ends[i - 1]), vertices.data() + ends[i]};
  }
  void Add(std::span<const Vertex> set) {
    PollStop();
    vertices.append(set);
    ends.push_back(vertices.size());
  }
  // The first of the largest sets. There is at least one.
  size_t IndexOfLargest() const;

  bool operator==(const VertexSets&) const = default;
};

// The sets of the vertices that share a label, each sorted, in the order of their first vertices.
// Labels are below labels.size(), or kNoVertex for a vertex that is in no set.
VertexSets GroupByLabel(std::span<const Vertex> labels);

// The vertices below `vertex_count` that are not in `set`, sorted.
Array<Vertex> Complement(std::span<const Vertex> set, Vertex vertex_count);

}  // namespace cutd
