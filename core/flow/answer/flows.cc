#include "core/flow/answer/flows.h"

#include <algorithm>

#include "core/base/growing_list.h"
#include "core/base/stoppable.h"

namespace cutd {
namespace {

template <Capacity C>
absl::Status ListTouchedFlows(const Graph& graph, const Residuals<C>& residuals,
                              const Context& context, FlowAnswer& answer) {
  const auto flow = [&](Arc a) { return residuals.capacities()[a] - residuals.view()[a]; };
  Reservation reservation(context.memory);
  Array<Arc> arcs;
  CUTD_RETURN_IF_ERROR(MakeRoom(arcs, residuals.touched().size(), reservation));
  for (const Arc a : Polled(residuals.touched())) {
    if (flow(a) != 0) arcs.push_back(flow(a) > 0 ? a : graph.twin(a));
  }
  std::ranges::sort(arcs, Polling());
  arcs.erase(std::unique(arcs.begin(), arcs.end()), arcs.end());
  CUTD_RETURN_IF_ERROR(MakeRoom(answer.flows, arcs.size(), answer.reservation));
  for (const Arc a : Polled(arcs)) answer.flows.push_back({graph.tail(a), graph.head(a), flow(a)});
  return absl::OkStatus();
}

template <Capacity C>
absl::Status ListAllFlows(const Graph& graph, const Residuals<C>& residuals, FlowAnswer& answer) {
  const std::span<const C> capacities = residuals.capacities();
  const std::span<const C> left = residuals.view();
  size_t count = 0;
  for (size_t a = 0; a < left.size(); ++a) {
    PollStop();
    count += left[a] < capacities[a];
  }
  CUTD_RETURN_IF_ERROR(MakeRoom(answer.flows, count, answer.reservation));
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    PollStop();
    for (Arc a = graph.first_arc(v), end = graph.first_arc(v + 1); a < end; ++a) {
      if (left[a] < capacities[a]) {
        PollStop();
        answer.flows.push_back({v, graph.head(a), capacities[a] - left[a]});
      }
    }
  }
  return absl::OkStatus();
}

// A breadth-first search's tree, which is cleared at the cost of its size.
struct InfiniteTree {
  explicit InfiniteTree(Vertex count) : parents(count, kNoVertex) { queue.reserve(count); }

  void Clear() {
    for (const Vertex v : Polled(queue)) parents[v] = kNoVertex;
    queue.clear();
  }
  void Add(Vertex v, Vertex parent) {
    if (parents[v] != kNoVertex) return;
    parents[v] = parent;
    queue.push_back(v);
  }

  Array<Vertex> parents;  // A root is its own.
  Array<Vertex> queue;
};

template <Capacity C>
absl::Status ListInfinitePath(const FlowProblem& solved, std::span<const C> capacities,
                              Amount infinity, FlowAnswer& answer) {
  const Graph& graph = solved.graph;
  const Vertex count = graph.vertex_count();
  CUTD_ASSIGN_OR_RETURN(
      InfiniteTree* const tree,
      solved.workspace.Scratch<InfiniteTree>(solved.context, 2 * sizeof(Vertex) * count, count));
  const Array<Vertex>& parents = tree->parents;
  tree->Clear();
  for (const Vertex source : solved.sources) tree->Add(source, source);
  for (size_t next = 0; next < tree->queue.size(); ++next) {
    PollStop();
    Vertex v = tree->queue[next];
    if (std::ranges::binary_search(solved.sinks, v)) {
      for (; parents[v] != v; v = parents[v]) {
        CUTD_RETURN_IF_ERROR(Append(answer.flows, {parents[v], v, kInfinite}, answer.reservation));
      }
      std::ranges::sort(answer.flows, Polling(), &Edge::tail);
      return absl::OkStatus();
    }
    for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
      if (capacities[a] >= infinity) tree->Add(graph.head(a), v);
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
               ? ListAllFlows(solved.graph, residuals, answer)
               : ListTouchedFlows(solved.graph, residuals, solved.context, answer);
  });
}

}  // namespace cutd
