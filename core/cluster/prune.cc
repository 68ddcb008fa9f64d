#include "core/cluster/prune.h"

#include <queue>

#include "core/base/stoppable.h"
#include "core/cluster/clustering.h"

namespace cutd {

Array<Vertex> PruneWeakVertices(const Graph& piece, const Threshold& threshold) {
  using Entry = std::pair<Amount, Vertex>;
  Array<Amount> degrees = WeightedDegrees(piece);
  Array<Vertex> pruned;
  Amount weak = HeaviestWeakCutIn(piece, piece.vertex_count(), threshold);
  std::priority_queue<Entry, Array<Entry>, std::greater<>> lowest;
  for (Vertex v = 0; v < piece.vertex_count(); ++v) {
    PollStop();
    if (degrees[v] <= weak) lowest.push({degrees[v], v});
  }
  while (!lowest.empty() && lowest.top().first <= weak) {
    PollStop();
    const Vertex v = lowest.top().second;
    lowest.pop();
    if (std::exchange(degrees[v], kInfinite) == kInfinite) continue;
    pruned.push_back(v);
    weak = HeaviestWeakCutIn(piece, piece.vertex_count() - pruned.size(), threshold);
    for (Arc a = piece.first_arc(v); a < piece.first_arc(v + 1); ++a) {
      Amount& degree = degrees[piece.head(a)];
      if (degree == kInfinite) continue;
      degree -= piece.capacity(a);
      if (degree <= weak) lowest.push({degree, piece.head(a)});
    }
  }
  return pruned;
}

}  // namespace cutd
