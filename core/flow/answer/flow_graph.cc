#include "core/flow/answer/flow_graph.h"

#include <algorithm>
#include <numeric>
#include <optional>

#include "core/base/stoppable.h"
#include "core/flow/answer/lists.h"
#include "core/flow/classic/link_cut_forest.h"

namespace cutd {
namespace {

// Gives no order, but a flow with fewer cycles, once those that it cancelled are long together.
std::optional<Array<Vertex>> CancelAlongPath(FlowGraph& graph) {
  constexpr Vertex kUnseen = kNoVertex;
  constexpr Vertex kOrdered = kNoVertex - 1;
  constexpr int64_t kStepsForAnArc = 16;  // About what link-cut trees would cost.
  int64_t steps_left = kStepsForAnArc * graph.arcs.size();
  Array<Vertex> places(graph.node_count(), kUnseen);  // On the path.
  Array<Arc> currents = graph.first;
  Array<Vertex> path;
  Array<Vertex> order;
  path.reserve(graph.node_count());
  order.reserve(graph.node_count());
  const auto arc_of = [&](Vertex v) -> Edge& { return graph.arcs[graph.leaving[currents[v]]]; };
  const auto enter = [&](Vertex v) {
    places[v] = path.size();
    path.push_back(v);
  };
  const auto cancel = [&](std::span<const Vertex> cycle) {
    const Vertex narrowest =
        std::ranges::min(cycle, Polling(), [&](Vertex v) { return arc_of(v).amount; });
    const Amount amount = arc_of(narrowest).amount;
    for (const Vertex v : Polled(cycle)) arc_of(v).amount -= amount;
    steps_left -= std::ssize(cycle);
    while (path.back() != narrowest) places[path.pop_back()] = kUnseen;
  };
  for (Vertex start = 0; start < graph.node_count(); ++start) {
    if (places[start] == kUnseen) enter(start);
    while (!path.empty()) {
      PollStop();
      const Vertex v = path.back();
      if (currents[v] == graph.first[v + 1]) {
        places[v] = kOrdered;
        order.push_back(path.pop_back());
      } else if (const Edge& arc = arc_of(v); arc.amount == 0 || places[arc.head] == kOrdered) {
        ++currents[v];
      } else if (places[arc.head] == kUnseen) {
        enter(arc.head);
      } else {
        cancel(std::span(path).subspan(places[arc.head]));
        if (steps_left < 0) return std::nullopt;
      }
    }
  }
  return order;
}

// The same search with the current arcs in link-cut trees, which hold their amounts meanwhile.
class TreeCanceller {
 public:
  explicit TreeCanceller(FlowGraph& graph)
      : graph_(graph),
        forest_(graph.node_count()),
        currents_(graph.first),
        ordered_(graph.node_count(), 0),
        last_linked_(graph.node_count(), kNoArc),
        linked_before_(graph.arcs.size()) {}

  Array<Vertex> Run() && {
    order_.reserve(graph_.node_count());
    for (Vertex start = 0; start < graph_.node_count(); ++start) {
      while (PollStop(), ordered_[start] == 0) Advance(forest_.Root(start));
    }
    return std::move(order_);
  }

 private:
  Edge& ArcAt(Arc place) { return graph_.arcs[graph_.leaving[place]]; }
  void Cut(Vertex v) { ArcAt(currents_[v]++).amount = forest_.Cut(v); }

  void Advance(Vertex root) {
    const Arc place = currents_[root];
    if (place == graph_.first[root + 1]) return Order(root);
    Edge& arc = ArcAt(place);
    if (arc.head == root) arc.amount = 0;
    if (arc.amount == 0 || ordered_[arc.head] != 0) {
      ++currents_[root];
    } else if (forest_.Root(arc.head) != root) {
      forest_.Link(root, arc.head, arc.amount);
      linked_before_[place] = std::exchange(last_linked_[arc.head], place);
    } else {
      const auto [narrowest, width] = forest_.Cheapest(arc.head);
      const Amount amount = std::min(width, arc.amount);
      forest_.Subtract(arc.head, amount);
      arc.amount -= amount;
      if (amount == width) Cut(narrowest);
    }
  }

  void Order(Vertex root) {
    ordered_[root] = 1;
    order_.push_back(root);
    for (Arc place = last_linked_[root]; place != kNoArc; place = linked_before_[place]) {
      PollStop();
      if (const Vertex child = ArcAt(place).tail; currents_[child] == place) Cut(child);
    }
  }

  FlowGraph& graph_;
  LinkCutForest<Amount> forest_;
  Array<Arc> currents_;
  Array<uint8_t> ordered_;
  Array<Arc> last_linked_;  // By node: a list of the places of the arcs that were linked to it.
  Array<Arc> linked_before_;
  Array<Vertex> order_;
};

}  // namespace

size_t FlowGraph::Bytes(size_t nodes, size_t arcs) {
  return nodes * (5 * sizeof(Arc) + LinkCutForest<Amount>::kBytesPerNode) +
         arcs * (sizeof(Edge) + 2 * sizeof(Arc));
}

FlowGraph::FlowGraph(Vertex node_count, Array<Edge> flows)
    : arcs(std::move(flows)), first(node_count + 1, 0), leaving(arcs.size()) {
  for (const Edge& arc : Polled(arcs)) ++first[arc.tail];
  std::partial_sum(first.begin(), first.end(), first.begin());
  for (Arc a = arcs.size(); a-- > 0;) {
    PollStop();
    leaving[--first[arcs[a].tail]] = a;
  }
}

Array<Vertex> FlowGraph::CancelCycles() {
  std::optional<Array<Vertex>> order = CancelAlongPath(*this);
  return order ? *std::move(order) : TreeCanceller(*this).Run();
}

absl::StatusOr<FlowGraph> ContractTerminals(std::span<const Edge> flows, Vertex vertex_count,
                                            const Terminals& terminals, const Context& context) {
  // In a small flow, a vertex goes by the place of its first edge.
  const bool small = flows.size() < vertex_count / 8;
  const auto node_of = [&](Vertex v) -> Vertex {
    if (std::ranges::binary_search(terminals.sources, v)) return kAllSources;
    if (std::ranges::binary_search(terminals.sinks, v)) return kAllSinks;
    return 2 + (small ? FindTail(flows, v) : v);
  };
  const Vertex node_count = 2 + (small ? flows.size() : vertex_count);
  CUTD_ASSIGN_OR_RETURN(Reservation reservation,
                        context.Reserve(FlowGraph::Bytes(node_count, flows.size()), "a flow"));
  Array<Edge> arcs;
  arcs.reserve(flows.size());
  for (const auto& [tail, head, amount] : Polled(flows)) {
    arcs.push_back({node_of(tail), node_of(head), amount});
  }
  FlowGraph graph(node_count, std::move(arcs));
  graph.reservation = std::move(reservation);
  return graph;
}

absl::Status DropCirculation(Array<Edge>& flows, Vertex vertex_count, const Terminals& terminals,
                             const Context& context) {
  CUTD_ASSIGN_OR_RETURN(FlowGraph graph,
                        ContractTerminals(flows, vertex_count, terminals, context));
  graph.CancelCycles();
  for (size_t e = 0; e < flows.size(); ++e) {
    PollStop();
    flows[e].amount = graph.arcs[e].amount;
  }
  EraseIf(flows, [](const Edge& flow) { return flow.amount == 0; });
  return absl::OkStatus();
}

}  // namespace cutd
