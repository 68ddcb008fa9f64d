// Changes to a graph's edges and vertices, checked row by row against that graph.
//
// Rows take effect in their order, and what is kept is their net effect: one entry for each edge.
// Until the edit is applied, a vertex of the graph has its index and a new one the next free one.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/base/context.h"
#include "core/graph/graph.h"

namespace cutd {

// What an edge is after an edit. It has no padding, so it can be stored as it lies.
struct EdgeEdit {
  Vertex tail;  // In an undirected graph, the lower end.
  Vertex head;
  uint32_t removed;
  int32_t exponent;
  Amount units;

  Decimal capacity() const { return {units, exponent}; }
};

struct Edit {
  Array<char> added_names;  // End to end.
  Array<uint64_t> name_ends;
  Array<Vertex> removed_vertices;
  Array<EdgeEdit> edges;  // Those at removed vertices have no effect.
  std::vector<std::string> notices;
  Reservation reservation;

  std::string_view added_name(size_t i) const {
    const uint64_t start = i == 0 ? 0 : name_ends[i - 1];
    return {added_names.data() + start, name_ends[i] - start};
  }
  size_t bytes() const {
    return added_names.size() + name_ends.size() * sizeof(uint64_t) +
           removed_vertices.size() * sizeof(Vertex) + edges.size() * sizeof(EdgeEdit);
  }
};

// Each row takes constant time. Errors name the vertices, and leave the row's place to the caller.
class EditBuilder {
 public:
  // The graph outlives it.
  EditBuilder(const Graph& graph, const Context& context);

  // These three give the vertices that the next three take.
  absl::StatusOr<Vertex> Find(std::string_view name) const;
  absl::StatusOr<Vertex> FindIndex(Vertex index) const;
  absl::StatusOr<Vertex> FindOrAdd(std::string_view name);

  // Adds the edge if need be. A self-loop is dropped, with a notice.
  absl::Status SetEdge(Vertex tail, Vertex head, Decimal capacity);
  absl::Status RemoveEdge(Vertex tail, Vertex head);
  absl::Status RemoveVertex(Vertex v);

  bool HasEdge(Vertex tail, Vertex head) const;
  // As in "between "a" and "b"".
  std::string Describe(Vertex tail, Vertex head) const;

  Edit Finish() &&;

 private:
  static constexpr uint32_t kNoEntry = UINT32_MAX;

  Vertex Lookup(std::string_view name) const;
  std::string QuotedName(Vertex v) const;
  void Orient(Vertex& tail, Vertex& head) const;
  size_t SlotOf(Vertex tail, Vertex head) const;
  absl::Status Put(EdgeEdit edge);
  absl::Status Hold(size_t bytes);

  const Graph& graph_;
  Edit edit_;
  Reservation scratch_;
  std::unordered_map<std::string, Vertex> added_;
  Array<uint8_t> removed_;  // By vertex, as far as the highest that is.
  Array<uint32_t> slots_;   // Places in edit_.edges, by linear probing. At most half full.
  size_t loops_ = 0;
};

}  // namespace cutd
