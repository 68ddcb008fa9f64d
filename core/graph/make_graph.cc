#include "core/graph/make_graph.h"

#include <algorithm>
#include <numeric>

#include "core/base/status.h"

namespace cutd {
namespace {

constexpr Amount kNoEdge = -1;
constexpr Amount kLargestTotal = kInfinite / 8;

absl::Status Validate(Vertex vertex_count, std::span<const Edge> edges) {
  Amount total = 1;
  Amount infinite = 0;
  for (const Edge& edge : edges) {
    if (std::max(edge.tail, edge.head) >= vertex_count || edge.amount < 0) {
      return InvalidArgument("edge {} has an unknown end or a negative capacity",
                             &edge - edges.data());
    }
    (edge.amount == kInfinite ? infinite : total) +=
        edge.amount == kInfinite ? 1 : std::min(edge.amount, kLargestTotal);
    if (total > kLargestTotal) break;
  }
  if (total > kLargestTotal / (infinite + 1)) {
    return InvalidArgument("the capacities add up to more than 128 bits hold");
  }
  return absl::OkStatus();
}

// Both directions of every edge, sorted and merged.
std::vector<Edge> SortedArcs(std::span<const Edge> edges, bool directed) {
  std::vector<Edge> arcs;
  for (const Edge& edge : edges) {
    if (edge.tail == edge.head) continue;
    arcs.push_back(edge);
    arcs.push_back({edge.head, edge.tail, directed ? kNoEdge : edge.amount});
  }
  const auto ends = [](const Edge& arc) { return uint64_t{arc.tail} << 32 | arc.head; };
  std::ranges::sort(arcs, {}, ends);
  size_t kept = 0;
  for (const Edge& arc : arcs) {
    if (kept == 0 || ends(arcs[kept - 1]) != ends(arc)) {
      arcs[kept++] = arc;
      continue;
    }
    Amount& sum = arcs[kept - 1].amount;
    const auto [low, high] = std::minmax({sum, arc.amount});
    sum = low == kNoEdge || high == kInfinite ? high : low + high;
  }
  arcs.resize(kept);
  return arcs;
}

}  // namespace

absl::StatusOr<Graph> MakeGraph(GraphShape shape, std::span<const Edge> edges,
                                const Context& context) {
  const Vertex n = shape.names.size();
  CUTD_RETURN_IF_ERROR(Validate(n, edges));
  const std::vector<Edge> arcs = SortedArcs(edges, shape.directed);
  Graph::Parts parts{
      .directed = shape.directed, .names = std::move(shape.names), .exponent = shape.exponent};
  CUTD_ASSIGN_OR_RETURN(parts.reservation, context.Reserve(arcs.size() * 24 + n * 4, "a graph"));
  parts.first_arcs.assign(n + 1, 0);
  for (const Edge& arc : arcs) {
    ++parts.first_arcs[arc.tail + 1];
    if (shape.directed && arc.amount == 0) parts.zero_edges.push_back(parts.heads.size());
    parts.heads.push_back(arc.head);
    if (shape.directed ? arc.amount == kNoEdge : arc.tail > arc.head) continue;
    ++parts.edge_count;
    parts.has_infinite_edges |= arc.amount == kInfinite;
    if (arc.amount != kInfinite) parts.finite_capacity += arc.amount;
  }
  std::partial_sum(parts.first_arcs.begin(), parts.first_arcs.end(), parts.first_arcs.begin());
  Array<Arc> next = parts.first_arcs;
  Array<Amount> stored;
  for (const Edge& arc : arcs) {
    parts.twins.push_back(next[arc.head]++);
    stored.push_back(std::clamp<Amount>(arc.amount, 0, parts.finite_capacity + 1));
  }
  Amount widest = 0;
  Amount total = 0;
  for (Arc a = 0; a < arcs.size(); ++a) {
    widest = std::max(widest, stored[a] + stored[parts.twins[a]]);
    total += stored[a];
  }
  if (widest <= kLargest<int32_t>) {
    parts.capacities = Array<int32_t>(stored.begin(), stored.end());
  } else if (2 * total <= kLargest<int64_t>) {
    parts.capacities = Array<int64_t>(stored.begin(), stored.end());
  } else {
    parts.capacities = std::move(stored);
  }
  return Graph(std::move(parts));
}

}  // namespace cutd
