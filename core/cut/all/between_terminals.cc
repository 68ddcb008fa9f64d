// The minimum cuts between terminals are the sets that hold the sources and no sink, and that no
// residual arc of a maximum flow leaves. So each is the smallest source side together with a closed
// set of the strong components that reach no sink.
//
// Picard and Queyranne, "On the Structure of All Minimum Cuts in a Network and Applications", 1980.
#include <memory>

#include "core/base/growing_list.h"
#include "core/cut/all/all_cuts.h"
#include "core/cut/all/strong_components.h"
#include "core/flow/max_flow.h"

namespace cutd {
namespace {

// The strong components between the smallest and the largest source side, as an acyclic graph.
struct ClosedSets {
  Array<Vertex> smallest;
  VertexSets components;
  Array<Vertex> successor_counts;
  VertexSets predecessors;

  // Calls visit(side) for each closed set, until that returns false. `side` is empty unless wanted.
  // A set grows only by components that became ready after its last one, so none comes twice.
  void ForEach(bool with_sides, SideVisitor visit) const {
    struct Step {
      size_t place;  // In `ready`, of the component that was added.
      size_t ready_size;
    };
    Array<Vertex> missing = successor_counts;
    Array<Vertex> ready;
    for (Vertex c = 0; c < missing.size(); ++c) {
      PollStop();
      if (missing[c] == 0) ready.push_back(c);
    }
    Array<Vertex> side = with_sides ? smallest : Array<Vertex>();
    Array<Step> steps;
    for (size_t next = 0; visit(side); ++next) {
      PollStop();
      while (next == ready.size()) {
        if (steps.empty()) return;
        const Step last = steps.pop_back();
        for (const Vertex c : Polled(predecessors[ready[last.place]])) ++missing[c];
        if (with_sides) side.resize(side.size() - components[ready[last.place]].size());
        ready.resize(last.ready_size);
        next = last.place + 1;
      }
      steps.push_back({next, ready.size()});
      if (with_sides) side.append(components[ready[next]]);
      for (const Vertex c : Polled(predecessors[ready[next]])) {
        if (--missing[c] == 0) ready.push_back(c);
      }
    }
  }
};

class ResidualGraph {
 public:
  static size_t Bytes(const Graph& graph) {
    return graph.arc_count() + graph.vertex_count() * (StrongComponents::kBytesPerVertex + 80);
  }

  ResidualGraph(const Graph& graph, std::span<const Edge> flows)
      : graph_(graph), flows_(flows), states_(graph.arc_count(), kAsLoaded) {
    for (const auto& [tail, head, amount] : Polled(flows)) {
      const Arc a = *graph.FindArc(tail, head);
      if (amount == graph.capacity(a)) states_[a] = kFull;
      states_[graph.twin(a)] = kAgainstFlow;
    }
  }

  void FindComponents(std::span<const Vertex> sinks, ClosedSets& sets) {
    StrongComponents search(graph_);
    search.IncludeAll();
    component_of_.assign(graph_.vertex_count(), kWithSinks);
    for (const Vertex v : Polled(sinks)) search.MakeSink(v);
    for (const Vertex v : Polled(sets.smallest)) {
      search.Ignore(v);
      component_of_[v] = kWithSources;
    }
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      PollStop();
      search.Search(
          v, [this](Arc a) { return IsOpen(a); }, sets.components);
    }
    for (Vertex c = 0; c < sets.components.size(); ++c) {
      for (const Vertex v : Polled(sets.components[c])) component_of_[v] = c;
    }
  }

  absl::Status LinkComponents(ClosedSets& sets, Reservation& reservation) const {
    const size_t count = sets.components.size();
    sets.successor_counts.assign(count, 0);
    Array<Vertex> last_linked(count, kNoVertex);
    for (Vertex c = 0; c < count; ++c) {
      for (const Vertex v : Polled(sets.components[c])) {
        for (Arc a = graph_.first_arc(v); a < graph_.first_arc(v + 1); ++a) {
          const Vertex other = component_of_[graph_.head(a)];
          if (other >= count || other == c || last_linked[other] == c) continue;
          if (!IsOpen(graph_.twin(a))) continue;
          last_linked[other] = c;
          ++sets.successor_counts[other];
          CUTD_RETURN_IF_ERROR(Append(sets.predecessors.vertices, other, reservation));
        }
      }
      sets.predecessors.ends.push_back(sets.predecessors.vertices.size());
    }
    return absl::OkStatus();
  }

  // An edge whose flow leads from one component to another is full, or both would be one.
  absl::Status ListEdges(AllCuts& cuts) const {
    for (const Edge& edge : Polled(flows_)) {
      const Vertex from = component_of_[edge.tail];
      const Vertex to = component_of_[edge.head];
      if (from == to) continue;
      CUTD_RETURN_IF_ERROR(Append(cuts.in_some, edge, cuts.reservation));
      if (from != kWithSources || to != kWithSinks) continue;
      CUTD_RETURN_IF_ERROR(Append(cuts.in_every, edge, cuts.reservation));
    }
    return absl::OkStatus();
  }

 private:
  enum State : uint8_t { kAsLoaded, kFull, kAgainstFlow };
  static constexpr Vertex kWithSources = kNoVertex;
  static constexpr Vertex kWithSinks = kNoVertex - 1;

  bool IsOpen(Arc a) const {
    return states_[a] == kAsLoaded ? graph_.capacity(a) > 0 : states_[a] == kAgainstFlow;
  }

  const Graph& graph_;
  const std::span<const Edge> flows_;
  Array<State> states_;  // By arc.
  Array<Vertex> component_of_;
};

}  // namespace

absl::StatusOr<AllCuts> AllMinCuts(FlowNetwork& network, std::span<const Vertex> sources,
                                   std::span<const Vertex> sinks, AllCutsQuery query,
                                   const Context& context) {
  if (query.limit == 0) return InvalidArgument("the limit must be at least 1");
  if (query.cactus) return InvalidArgument("a cactus is of the whole graph: it takes no terminals");
  return Stoppable(context, [&]() -> absl::StatusOr<AllCuts> {
    const Graph& graph = network.graph();
    const FlowQuery problem{.sources = {sources.begin(), sources.end()},
                            .sinks = {sinks.begin(), sinks.end()},
                            .wanted = {.source_side = true, .flows = true}};
    CUTD_ASSIGN_OR_RETURN(FlowAnswer flow, MaxFlow(network, problem, context));
    AllCuts cuts{.value = flow.value, .algorithm = flow.algorithm, .counters = flow.counters};
    if (flow.value == kInfinite) return cuts;

    CUTD_ASSIGN_OR_RETURN(cuts.reservation,
                          context.Reserve(ResidualGraph::Bytes(graph), "all minimum cuts"));
    const auto sets = std::make_shared<ClosedSets>();
    sets->smallest = std::move(flow.source_side);
    ResidualGraph residual(graph, flow.flows);
    residual.FindComponents(sinks, *sets);
    CUTD_RETURN_IF_ERROR(residual.LinkComponents(*sets, cuts.reservation));
    CUTD_RETURN_IF_ERROR(residual.ListEdges(cuts));

    context.StartStage("counting cuts", 0);
    sets->ForEach(/*with_sides=*/false, [&](std::span<const Vertex> /*side*/) {
      cuts.count_is_exact = cuts.count < query.limit;
      cuts.count += cuts.count_is_exact;
      return cuts.count_is_exact;
    });
    cuts.listed = cuts.count;
    cuts.for_each_side = [sets](SideVisitor visit) { sets->ForEach(/*with_sides=*/true, visit); };
    return cuts;
  });
}

}  // namespace cutd
