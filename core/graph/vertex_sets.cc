#include "core/graph/vertex_sets.h"

#include <utility>

#include "core/base/stoppable.h"

namespace cutd {

size_t VertexSets::IndexOfLargest() const {
  size_t largest = 0;
  for (size_t i = 1; i < size(); ++i) {
    PollStop();
    if ((*this)[i].size() > (*this)[largest].size()) largest = i;
  }
  return largest;
}

VertexSets GroupByLabel(std::span<const Vertex> labels) {
  VertexSets sets;
  Array<Vertex> set_of_label(labels.size(), kNoVertex);
  for (const Vertex label : Polled(labels)) {
    if (label == kNoVertex) continue;
    if (set_of_label[label] == kNoVertex) {
      set_of_label[label] = sets.size();
      sets.ends.push_back(0);
    }
    ++sets.ends[set_of_label[label]];
  }
  // Each set's end starts at its beginning, and moves on as the set is filled.
  size_t count = 0;
  for (size_t& end : Polled(sets.ends)) count += std::exchange(end, count);
  sets.vertices.resize(count);
  for (Vertex v = 0; v < labels.size(); ++v) {
    PollStop();
    if (labels[v] != kNoVertex) sets.vertices[sets.ends[set_of_label[labels[v]]]++] = v;
  }
  return sets;
}

Array<Vertex> Complement(std::span<const Vertex> set, Vertex vertex_count) {
  Array<uint8_t> inside(vertex_count, 0);
  for (const Vertex v : Polled(set)) inside[v] = 1;
  Array<Vertex> rest;
  rest.reserve(vertex_count - std::min<size_t>(set.size(), vertex_count));
  for (Vertex v = 0; v < vertex_count; ++v) {
    PollStop();
    if (inside[v] == 0) rest.push_back(v);
  }
  return rest;
}

}  // namespace cutd
