#include "core/cut/all/bridges.h"

#include <algorithm>

#include "core/base/status.h"

namespace cutd {
namespace {

// Fills in the order, and by place in it, the end of each subtree that hangs from a bridge of the
// minimum. Fails on a lighter cut.
template <Capacity C>
bool SearchBridges(const Graph& graph, std::span<const C> capacities, Amount minimum,
                   Array<Vertex>& order, Array<Vertex>& ends) {
  struct Step {
    Vertex vertex;
    Arc next;
    Vertex low;  // The least place that its subtree has an edge to, but for the one above it.
  };
  Array<Vertex> places(graph.vertex_count(), kNoVertex);
  Array<Step> path;
  path.reserve(graph.vertex_count());
  const auto enter = [&](Vertex v) {
    places[v] = order.size();
    order.push_back(v);
    path.push_back({v, graph.first_arc(v), places[v]});
  };
  for (enter(0);;) {
    PollStop();
    const Vertex v = path.back().vertex;
    Arc& a = path.back().next;
    Vertex& low = path.back().low;
    const Vertex parent = path.size() > 1 ? path[path.size() - 2].vertex : kNoVertex;
    const Arc end = graph.first_arc(v + 1);
    for (; a < end; ++a) {
      const Vertex u = graph.head(a);
      if (capacities[a] == 0 || u == parent) continue;
      if (places[u] == kNoVertex) break;
      low = std::min(low, places[u]);
    }
    if (a < end) {
      enter(graph.head(a));
      continue;
    }
    const Step done = path.pop_back();
    if (path.empty()) return order.size() == graph.vertex_count();
    const C above = capacities[path.back().next++];
    path.back().low = std::min(path.back().low, done.low);
    if (done.low < places[done.vertex] || above > minimum) continue;
    if (above < minimum) return false;
    ends[done.low] = order.size();
  }
}

}  // namespace

bool OnlyBridgesCanWeigh(const Graph& graph, Amount minimum) {
  return minimum == 1 || graph.WithCapacities([&](auto capacities) {
    return std::ranges::none_of(capacities,
                                Polling([&](Amount c) { return c > 0 && 2 * c <= minimum; }));
  });
}

absl::StatusOr<std::optional<NestedCuts>> FindBridgeCuts(const Graph& graph, Amount minimum,
                                                         Counters& counters,
                                                         const Context& context) {
  const Vertex n = graph.vertex_count();
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                        context.Reserve(size_t{20} * n, "all minimum cuts"));
  NestedCuts cuts{.sides = {{0, n, kNoVertex}}, .homes = Array<Vertex>(n)};
  cuts.order.reserve(n);
  Array<Vertex> ends(n, 0);
  counters.arcs_scanned += graph.arc_count();
  const bool is_minimum = graph.WithCapacities(
      [&](auto capacities) { return SearchBridges(graph, capacities, minimum, cuts.order, ends); });
  if (!is_minimum) return std::nullopt;
  for (Vertex place = 0, side = 0; place < n; ++place) {
    PollStop();
    while (cuts.sides[side].end == place) side = cuts.sides[side].parent;
    if (ends[place] != 0) {
      cuts.sides.push_back({place, ends[place], side});
      side = cuts.sides.size() - 1;
    }
    cuts.homes[cuts.order[place]] = side;
  }
  return cuts;
}

}  // namespace cutd
