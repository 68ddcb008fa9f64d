#include "tests/support/oracles.h"

#include <algorithm>

namespace cutd::test {
namespace {

template <class Contains>
Amount Leaving(const Graph& graph, Contains contains) {
  Amount total = 0;
  for (Arc a = 0; a < graph.arc_count(); ++a) {
    if (contains(graph.tail(a)) && !contains(graph.head(a))) total += graph.capacity(a);
  }
  return graph.Reported(total);
}

}  // namespace

Amount CutCapacity(const Graph& graph, std::span<const Vertex> side) {
  std::vector<bool> inside(graph.vertex_count());
  for (const Vertex v : side) inside[v] = true;
  return Leaving(graph, [&](Vertex v) -> bool { return inside[v]; });
}

Amount CutCapacity(const Graph& graph, VertexMask side) {
  return Leaving(graph, [&](Vertex v) { return (side >> v & 1) != 0; });
}

Amount BruteForceCut(const Graph& graph, Vertex source, Vertex sink) {
  Amount best = kInfinite;
  for (VertexMask side = 0; side < VertexMask{1} << graph.vertex_count(); ++side) {
    if ((side >> source & 1) > (side >> sink & 1)) best = std::min(best, CutCapacity(graph, side));
  }
  return best;
}

Amount ReferenceCut(const Graph& graph, Vertex source, Vertex sink) {
  std::vector<Amount> residual(graph.arc_count());
  for (Arc a = 0; a < graph.arc_count(); ++a) residual[a] = graph.capacity(a);
  for (Amount total = 0;;) {
    std::vector<Arc> via(graph.vertex_count(), kNoArc);
    std::vector<Vertex> queue = {source};
    for (size_t i = 0; i < queue.size() && via[sink] == kNoArc; ++i) {
      for (Arc a = graph.first_arc(queue[i]); a < graph.first_arc(queue[i] + 1); ++a) {
        const Vertex w = graph.head(a);
        if (residual[a] == 0 || w == source || via[w] != kNoArc) continue;
        via[w] = a;
        queue.push_back(w);
      }
    }
    if (via[sink] == kNoArc) return graph.Reported(total);
    Amount amount = kInfinite;
    for (Vertex v = sink; v != source; v = graph.tail(via[v])) {
      amount = std::min(amount, residual[via[v]]);
    }
    for (Vertex v = sink; v != source; v = graph.tail(via[v])) {
      residual[via[v]] -= amount;
      residual[graph.twin(via[v])] += amount;
    }
    total += amount;
  }
}

}  // namespace cutd::test
