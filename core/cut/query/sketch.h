// A cut in its surroundings, small enough to draw.
//
// The ends of the cut's heaviest edges take up to half of the vertices. A breadth-first search from
// them takes the rest, and only a few neighbours of a vertex at a time, so that no hub fills the
// picture. Costs the cut's edges and the arcs of the vertices that are shown.
#pragma once

#include <vector>

#include "core/cut/query/tree_cut.h"

namespace cutd {

struct CutSketch {
  std::vector<Vertex> vertices;
  std::vector<bool> on_side;
  // Between indices into `vertices`, and at most four for each. The cut's come first, by falling
  // capacity and from the side.
  std::vector<Edge> edges;
};

// The cut has its edges listed. If there are none, the search starts at `inside` and `outside`.
absl::StatusOr<CutSketch> SketchCut(const Graph& graph, const TreeCut& cut, size_t most_vertices,
                                    const Context& context = {});

}  // namespace cutd
