#include "bench/measure/contestants.h"

namespace cutd::bench {

std::vector<Edge> PeerEdges(const Graph& graph) {
  std::vector<Edge> edges;
  edges.reserve(graph.edge_count());
  Amount total = 0;
  graph.ForEachEdge([&](Edge edge) {
    total += edge.amount = std::min(edge.amount, graph.infinity());
    edges.push_back(edge);
  });
  if (total > Amount{1} << 52) Require(InvalidArgument("the capacities are too wide for a peer"));
  return edges;
}

std::string BareEdgeList(const Graph& graph) {
  std::string text;
  graph.ForEachEdge(
      [&](const Edge& edge) { text += fmt::format("{} {}\n", edge.tail, edge.head); });
  return text;
}

}  // namespace cutd::bench
