#pragma once

#include "core/graph/graph.h"

namespace cutd {

// Fills in the twins, given first_arcs and heads. Arcs are sorted by head, so the arcs into a
// vertex come up in the order of its own.
inline void LinkTwins(Graph::Parts& parts) {
  Array<Arc> next = parts.first_arcs;
  parts.twins.resize(parts.heads.size());
  for (Arc a = 0; a < parts.heads.size(); ++a) {
    PollStop();
    parts.twins[a] = next[parts.heads[a]]++;
  }
}

}  // namespace cutd
