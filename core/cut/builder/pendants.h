// The trees that hang from a graph, which need no flow.
//
// A vertex with one neighbour lies on that neighbour's side of every other pair's minimum cut, and
// its own cut is its edge. Left in, such vertices would inflate the degrees of the hubs.
#pragma once

#include "core/cut/builder/links.h"

namespace cutd::builder {

struct Pendant {
  Vertex vertex;
  Vertex holder;  // From which it hangs.
  Arc stem;       // To the holder.
};

// Each comes before its holder. A terminal hangs only from a terminal.
Array<Pendant> FindPendants(const Graph& graph, const Array<uint8_t>& is_terminal, Team& team);

// Puts the pendants back, once the rest of the graph has its homes.
void SettlePendants(const Graph& graph, const Array<uint8_t>& is_terminal,
                    std::span<const Pendant> pendants, Links& links, Team& team);

}  // namespace cutd::builder
