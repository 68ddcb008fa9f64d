#include "core/flow/answer/flows.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <bit>

#include "core/flow/answer/lists.h"

namespace cutd {
namespace {

template <Capacity C>
absl::Status ListTouchedFlows(const Graph& graph, const Residuals<C>& residuals,
                              const Context& context, FlowAnswer& answer) {
  const auto flow = [&](Arc a) { return residuals.capacities()[a] - residuals.view()[a]; };
  Reservation reservation(context.memory);
  Array<Arc> arcs;
  CUTD_RETURN_IF_ERROR(MakeRoom(arcs, residuals.touched().size(), reservation));
  for (const Arc a : residuals.touched()) {
    if (flow(a) != 0) arcs.push_back(flow(a) > 0 ? a : graph.twin(a));
  }
  std::ranges::sort(arcs);
  arcs.erase(std::unique(arcs.begin(), arcs.end()), arcs.end());
  CUTD_RETURN_IF_ERROR(MakeRoom(answer.flows, arcs.size(), answer.reservation));
  for (const Arc a : arcs) answer.flows.push_back({graph.tail(a), graph.head(a), flow(a)});
  return absl::OkStatus();
}

template <Capacity C>
absl::Status ListAllFlows(const Graph& graph, const Residuals<C>& residuals, const Context& context,
                          FlowAnswer& answer) {
  const std::span<const C> capacities = residuals.capacities();
  const std::span<const C> left = residuals.view();
  size_t count = 0;
  for (size_t a = 0; a < left.size(); ++a) count += left[a] < capacities[a];
  CUTD_RETURN_IF_ERROR(MakeRoom(answer.flows, count, answer.reservation));
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    CUTD_RETURN_IF_ERROR(context.CheckStop());
    for (Arc a = graph.first_arc(v), end = graph.first_arc(v + 1); a < end; ++a) {
      if (left[a] < capacities[a]) {
        answer.flows.push_back({v, graph.head(a), capacities[a] - left[a]});
      }
    }
  }
  return absl::OkStatus();
}

// A breadth-first search of the infinite edges.
template <Capacity C>
absl::Status ListInfinitePath(const FlowProblem& solved, std::span<const C> capacities,
                              Amount infinity, FlowAnswer& answer) {
  constexpr size_t kBytesPerVertex = 32;  // In the queue and the table, while either grows.
  const Graph& graph = solved.graph;
  Reservation reservation(solved.context.memory);
  Array<Vertex> queue(solved.sources.begin(), solved.sources.end());
  absl::flat_hash_map<Vertex, Vertex> parents;
  for (const Vertex source : queue) parents[source] = kNoVertex;
  for (size_t next = 0; next < queue.size(); ++next) {
    CUTD_RETURN_IF_ERROR(solved.context.CheckStop());
    Vertex v = queue[next];
    if (std::ranges::binary_search(solved.sinks, v)) {
      for (; parents[v] != kNoVertex; v = parents[v]) {
        CUTD_RETURN_IF_ERROR(Append(answer.flows, {parents[v], v, kInfinite}, answer.reservation));
      }
      std::ranges::sort(answer.flows, {}, &Edge::tail);
      return absl::OkStatus();
    }
    CUTD_RETURN_IF_ERROR(reservation.GrowTo(
        std::bit_ceil(queue.size() + graph.degree(v)) * kBytesPerVertex, "an infinite path"));
    for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
      if (capacities[a] >= infinity && parents.emplace(graph.head(a), v).second) {
        queue.push_back(graph.head(a));
      }
    }
  }
  return Internal("the flow is infinite, but no path is");
}

}  // namespace

absl::Status ReadFlows(const FlowProblem& solved, const CapacityPlan& plan, FlowAnswer& answer) {
  return solved.workspace.WithResiduals([&](const auto& residuals) {
    if (answer.value == kInfinite) {
      return ListInfinitePath(solved, residuals.capacities(), plan.infinity, answer);
    }
    return residuals.all_touched()
               ? ListAllFlows(solved.graph, residuals, solved.context, answer)
               : ListTouchedFlows(solved.graph, residuals, solved.context, answer);
  });
}

}  // namespace cutd
