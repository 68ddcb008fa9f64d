// Minimum-cost problems made of any graph.
#pragma once

#include <string_view>
#include <vector>

#include "core/graph/cost_table.h"
#include "core/io/loaded_graph.h"

namespace cutd::bench {

struct CostNetwork {
  CostTable table;
  std::vector<Vertex> sources;  // One of each for a cheapest maximum flow, and otherwise none.
  std::vector<Vertex> sinks;
};

// A file with costs is taken as it is. Otherwise each edge is an arc, or two if it is undirected,
// with a cost that is uniform from 1 to 10,000, and `task` is one of:
//   supplies     A flow network's terminals give way to supplies and demands at their neighbours.
//                An undirected graph gets sqrt(n) of each, at random. All are cut down to what a
//                maximum flow can meet.
//   maximum      The cheapest maximum flow from the first vertex to the last.
//   circulation  There are no supplies, and 2,500 is taken off each cost.
CostNetwork MakeCostNetwork(LoadedGraph& loaded, std::string_view task);

}  // namespace cutd::bench
