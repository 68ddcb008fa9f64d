#include "core/flow/engine/split_graph.h"

#include <algorithm>

#include "core/base/growing_list.h"
#include "core/base/stoppable.h"
#include "core/flow/answer/lists.h"
#include "core/graph/make_graph.h"

namespace cutd {
namespace {

absl::StatusOr<std::shared_ptr<SplitGraph>> Split(const Graph& graph, const Context& context) {
  const Vertex n = graph.vertex_count();
  const size_t count = n + (graph.directed() ? 1 : 2) * graph.edge_count();
  if (n > kMostVertices / 2 || count > kMostEdges) {
    return ResourceExhausted("the graph is too large for vertex capacities");
  }
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                        context.Reserve(count * sizeof(Edge), "vertex capacities"));
  Array<Edge> edges;
  edges.reserve(count);
  for (Vertex v = 0; v < n; ++v) {
    PollStop();
    edges.push_back({EntryOf(v), ExitOf(v), 1});
    for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
      if (!graph.is_edge(a)) continue;
      edges.push_back({ExitOf(v), EntryOf(graph.head(a)), graph.Reported(graph.capacity(a))});
    }
  }
  CUTD_ASSIGN_OR_RETURN(
      Graph split,
      MakeGraph({.names = VertexNames(2 * n), .directed = true, .exponent = graph.exponent()},
                edges, context.Part(context.threads)));
  return std::make_shared<SplitGraph>(std::move(split));
}

void JoinEdges(Array<Edge>& edges) {
  EraseIf(edges, [](const Edge& edge) { return IsPassage(edge.tail, edge.head); });
  for (Edge& edge : Polled(edges)) edge = {WholeOf(edge.tail), WholeOf(edge.head), edge.amount};
}

// The two directions of an edge are separate in the split graph, and both may have flow.
void CancelOpposedFlows(Array<Edge>& flows) {
  for (Edge& flow : Polled(flows)) {
    const size_t back = flow.tail < flow.head ? FindEdge(flows, flow.head, flow.tail) : kNotListed;
    if (back == kNotListed) continue;
    const Amount common = std::min(flow.amount, flows[back].amount);
    flow.amount -= common;
    flows[back].amount -= common;
  }
  EraseIf(flows, [](const Edge& flow) { return flow.amount == 0; });
}

}  // namespace

absl::StatusOr<std::shared_ptr<SplitGraph>> GetSplitGraph(FlowNetwork& network,
                                                          const Context& context) {
  return network.GetLayout<SplitGraph>([&] { return Split(network.graph(), context); });
}

std::vector<Vertex> SplitTerminals(std::span<const Vertex> terminals, Vertex (*half_of)(Vertex),
                                   const FlowQuery& query) {
  std::vector<bool> limited(terminals.size());
  for (const VertexCapacity& listed : query.vertex_capacities) {
    const auto at = std::ranges::lower_bound(terminals, listed.vertex);
    if (at != terminals.end() && *at == listed.vertex) limited[at - terminals.begin()] = true;
  }
  std::vector<Vertex> halves;
  for (size_t i = 0; i < terminals.size(); ++i) {
    for (const Vertex half : {EntryOf(terminals[i]), ExitOf(terminals[i])}) {
      if (!limited[i] || half == half_of(terminals[i])) halves.push_back(half);
    }
  }
  return halves;
}

absl::Status JoinHalves(FlowAnswer& answer) {
  // An extreme side that holds an exit also holds its entry.
  EraseIf(answer.source_side, [](Vertex half) { return half == EntryOf(WholeOf(half)); });
  for (Vertex& v : Polled(answer.source_side)) v = WholeOf(v);
  for (const Edge& edge : Polled(answer.cut_edges)) {
    if (!IsPassage(edge.tail, edge.head)) continue;
    CUTD_RETURN_IF_ERROR(
        Append(answer.cut_vertices, {WholeOf(edge.tail), edge.amount}, answer.reservation));
  }
  JoinEdges(answer.cut_edges);
  JoinEdges(answer.flows);
  CancelOpposedFlows(answer.flows);
  return absl::OkStatus();
}

}  // namespace cutd
