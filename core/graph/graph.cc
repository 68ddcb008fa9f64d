#include "core/graph/graph.h"

#include <algorithm>

namespace cutd {

std::optional<Arc> Graph::FindArc(Vertex tail, Vertex head) const {
  const auto near = heads().subspan(first_arc(tail), degree(tail));
  const auto found = std::lower_bound(near.begin(), near.end(), head);
  if (found == near.end() || *found != head) return std::nullopt;
  return first_arc(tail) + (found - near.begin());
}

bool Graph::is_edge(Arc a) const {
  return !directed() || capacity(a) > 0 ||
         std::binary_search(parts_.zero_edges.begin(), parts_.zero_edges.end(), a);
}

size_t Graph::bytes() const {
  return parts_.names.bytes() + BytesOf(parts_.first_arcs) + BytesOf(parts_.heads) +
         BytesOf(parts_.twins) + BytesOf(parts_.zero_edges) +
         WithCapacities([](auto capacities) { return capacities.size_bytes(); });
}

}  // namespace cutd
