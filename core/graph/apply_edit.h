// Makes the next version of a graph from an edit.
//
// Vertices keep their indices and new ones follow. If some are removed, the highest indices then
// move into the gaps, in order. Stored edits are replayed, so that rule must never change.
//
// An edit costs a copy of the graph's arrays (splice.h) and the sorting of its own edges. One that
// needs a finer unit or wider integers builds the graph anew, as a load does, and like a load it
// rounds only capacities whose range exceeds 128 bits.
#pragma once

#include "core/graph/edit.h"

namespace cutd {

// In the units of the new version, or kInfinite. An edge that is not there has 0.
struct CapacityChange {
  Vertex tail;
  Vertex head;
  Amount before;
  Amount after;
};

// How a version differs from the one before it. Vertices are numbered as in the Edit.
struct GraphChanges {
  Vertex added_vertices = 0;
  // The next two are empty unless vertices were removed.
  Array<Vertex> new_indices;  // kNoVertex for a vertex that was.
  VertexNames old_names;

  // New units to an old one. 0 if the old capacities are no whole numbers of the new unit that fit
  // 128 bits; `edges` is then empty.
  Amount factor = 1;
  Array<CapacityChange> edges;  // With those of the removed vertices.
  Reservation reservation;

  size_t bytes() const { return BytesOf(new_indices) + old_names.bytes() + BytesOf(edges); }
};

struct EditedGraph {
  Graph graph;
  GraphChanges changes;
  size_t rounded = 0;  // Capacities that moved, each by at most half a unit.
};

// `edit` was built against `graph`.
absl::StatusOr<EditedGraph> ApplyEdit(const Graph& graph, const Edit& edit,
                                      const Context& context = {});

}  // namespace cutd
