#include "core/assign/matching.h"

#include <numeric>

#include "core/assign/min_cost_flow.h"
#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/flow/max_flow.h"
#include "core/graph/make_graph.h"

namespace cutd {
namespace {

enum class Bank : uint8_t { kNone, kLeft, kRight };

Amount PairWeight(const Graph& graph, Arc a) {
  return std::max(graph.capacity(a), graph.capacity(graph.twin(a)));
}

absl::StatusOr<Array<Bank>> ColourBanks(const Graph& graph) {
  Array<Bank> banks(graph.vertex_count(), Bank::kNone);
  Array<Vertex> queue;
  for (Vertex first = 0; first < graph.vertex_count(); ++first) {
    PollStop();
    if (banks[first] != Bank::kNone) continue;
    banks[first] = Bank::kLeft;
    queue.assign(1, first);
    for (size_t i = 0; i < queue.size(); ++i) {
      PollStop();
      const Vertex v = queue[i];
      for (const Vertex u : graph.heads().subspan(graph.first_arc(v), graph.degree(v))) {
        if (banks[u] == banks[v]) {
          return FailedPrecondition(
              "the graph is not bipartite: the edge between {} and {} closes an odd cycle; load it "
              "with --bipartite if its two columns name different things",
              Quoted(graph.names().Name(v)), Quoted(graph.names().Name(u)));
        }
        if (banks[u] == Bank::kNone) queue.push_back(u);
        banks[u] = banks[v] == Bank::kLeft ? Bank::kRight : Bank::kLeft;
      }
    }
  }
  return banks;
}

// Calls add(tail, head, arc) for the arcs of a network that leads from `source` through the left
// and right banks to `sink`. Those at the two have no arc of the graph.
template <class Add>
void ForEachMatchingArc(const Graph& graph, std::span<const Bank> banks, Vertex source, Vertex sink,
                        Add&& add) {
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    PollStop();
    if (banks[v] == Bank::kRight) {
      add(v, sink, kNoArc);
      continue;
    }
    add(source, v, kNoArc);
    for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) add(v, graph.head(a), a);
  }
}

void AddMatchedEdge(const Graph& graph, Vertex left, Vertex right, Matching& matching) {
  if (std::max(left, right) >= graph.vertex_count()) return;
  const Amount weight = PairWeight(graph, *graph.FindArc(left, right));
  matching.edges.push_back({left, right, graph.Reported(weight)});
  matching.weight += weight;
}

absl::Status MatchMost(const Graph& graph, std::span<const Bank> banks, Matching& matching,
                       const Context& context) {
  const Vertex n = graph.vertex_count();
  Array<Edge> edges;
  edges.reserve(graph.arc_count() / 2 + n);
  // An edge of the graph is never full, so a minimum cut has only vertices' arcs.
  ForEachMatchingArc(graph, banks, n, n + 1, [&](Vertex u, Vertex v, Arc a) {
    edges.push_back({u, v, a == kNoArc ? 1 : 2});
  });
  CUTD_ASSIGN_OR_RETURN(const Graph units,
                        MakeGraph({.names = VertexNames(n + 2), .directed = true}, edges, context));
  FlowNetwork network(units);
  const FlowQuery query{.sources = {n}, .sinks = {n + 1}, .wanted = {.cut = true, .flows = true}};
  CUTD_ASSIGN_OR_RETURN(const FlowAnswer flow, MaxFlow(network, query, context));
  for (const Edge& edge : Polled(flow.flows)) AddMatchedEdge(graph, edge.tail, edge.head, matching);
  for (const Edge& edge : Polled(flow.cut_edges))
    matching.cover.push_back(std::min(edge.tail, edge.head));
  // The right bank's come first, and each bank's are in order.
  std::ranges::inplace_merge(matching.cover, std::ranges::is_sorted_until(matching.cover),
                             Polling());
  matching.algorithm = flow.algorithm;
  matching.counters = flow.counters;
  return absl::OkStatus();
}

absl::Status MatchHeaviest(const Graph& graph, std::span<const Bank> banks, Matching& matching,
                           const Context& context) {
  if (graph.has_infinite_edges()) {
    return FailedPrecondition("a graph with an infinite edge has no heaviest matching");
  }
  const Vertex hub = graph.vertex_count();
  CostTable table{.supplies = Array<Amount>(hub + 1, 0)};
  ForEachMatchingArc(graph, banks, hub, hub, [&](Vertex u, Vertex v, Arc a) {
    table.tails.push_back(u);
    table.heads.push_back(v);
    table.capacities.push_back(a == kNoArc ? 1 : 2);
    table.costs.push_back(a == kNoArc ? 0 : -PairWeight(graph, a));
  });
  table.lowers.assign(table.arc_count(), 0);
  CUTD_ASSIGN_OR_RETURN(const CostFlow flow, MinCostFlow(table, {}, context));
  for (size_t a = 0; a < table.arc_count(); ++a) {
    PollStop();
    if (flow.flows[a] > 0) AddMatchedEdge(graph, table.tails[a], table.heads[a], matching);
  }
  for (Vertex v = 0; v < hub; ++v) {
    PollStop();
    const Amount above_hub = flow.potentials[v] - flow.potentials[hub];
    if (const Amount share = banks[v] == Bank::kLeft ? above_hub : -above_hub; share > 0) {
      matching.cover.push_back(v);
      matching.shares.push_back(share);
    }
  }
  matching.algorithm = flow.algorithm;
  matching.counters = flow.counters;
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Matching> BipartiteMatching(const Graph& graph, MatchingQuery query,
                                           const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<Matching> {
    const size_t n = graph.vertex_count();
    Matching matching;
    CUTD_ASSIGN_OR_RETURN(matching.reservation, context.Reserve(64 * n, "a matching"));
    CUTD_ASSIGN_OR_RETURN(
        const Reservation network,
        context.Reserve((query.weighted ? 96 : 32) * (graph.arc_count() / 2 + n), "a matching"));
    context.StartStage("matching", 0);
    CUTD_ASSIGN_OR_RETURN(const Array<Bank> banks, ColourBanks(graph));
    // On one thread, so that the choice among equal matchings is always the same.
    const auto match = query.weighted ? MatchHeaviest : MatchMost;
    CUTD_RETURN_IF_ERROR(match(graph, banks, matching, context.Part()));
    matching.weight = graph.Reported(matching.weight);
    if (query.verify) CUTD_RETURN_IF_ERROR(CheckMatching(graph, query.weighted, matching, context));
    return matching;
  });
}

absl::Status CheckMatching(const Graph& graph, bool weighted, const Matching& matching,
                           const Context& context) {
  return Stoppable(context, [&]() -> absl::Status {
    const auto worth = [&](Arc a) { return weighted ? PairWeight(graph, a) : 1; };
    Array<Amount> shares(graph.vertex_count(), 0);
    for (size_t i = 0; i < matching.cover.size(); ++i) {
      PollStop();
      shares[matching.cover[i]] = weighted ? matching.shares[i] : 1;
    }
    std::vector<bool> matched(graph.vertex_count());
    Amount total = 0;
    for (const auto& [left, right, capacity] : matching.edges) {
      PollStop();
      const std::optional<Arc> a = graph.FindArc(left, right);
      if (!a || matched[left] || matched[right]) return Internal("the edges are no matching");
      matched[left] = matched[right] = true;
      total += worth(*a);
    }
    bool covered = std::ranges::all_of(shares, Polling([](Amount share) { return share >= 0; }));
    for (Arc a = 0; a < graph.arc_count(); ++a) {
      PollStop();
      covered &= shares[graph.tail(a)] + shares[graph.head(a)] >= worth(a);
    }
    if (!covered) return Internal("the cover misses an edge");
    if (total != std::accumulate(shares.begin(), shares.end(), Amount{0})) {
      return Internal("the matching falls short of its cover");
    }
    return absl::OkStatus();
  });
}

}  // namespace cutd
