// A maximum flow as the cheapest circulation, by the method of interior/interior_point.h.
//
// All terminals are one vertex, and a unit that enters a sink costs -1. An arc and its twin are one
// variable: the twin's residual. Dinitz's method then proves the rounded flow maximum, and its
// augmentations, if it finds any, are the only ones counted.
#include "core/flow/interior/interior_point.h"

#include "core/flow/classic/classic_network.h"

namespace cutd {
namespace {

template <class C>
class CheapestCirculation {
 public:
  static constexpr size_t kBytesPerVertex = sizeof(Amount);
  static constexpr size_t kBytesPerArc = sizeof(Arc);

  explicit CheapestCirculation(ClassicNetwork<C>& net) : net_(net) {}

  void Run() {
    const auto node_of = [&](Vertex v) { return net_.is_inner(v) ? v : net_.sources[0]; };
    FractionalFlow flow{net_.size()};
    Array<Amount> supplies(net_.size(), 0);
    Array<Arc> origins;
    for (Vertex v = 0; v < net_.size(); ++v) {
      for (const Arc a : net_.Scan(v)) {
        const Vertex w = net_.graph.head(a);
        const Amount back = net_.residuals[net_.graph.twin(a)];
        const Amount range = net_.residuals[a] + back;
        const int cost = net_.is_sink(v) - net_.is_sink(w);
        if (v > w || range == 0 || (node_of(v) == node_of(w) && cost == 0)) continue;
        flow.arcs.push_back({node_of(v), node_of(w), range, cost});
        origins.push_back(a);
        supplies[node_of(v)] += back;
        supplies[node_of(w)] -= back;
      }
    }
    // A path passes the terminals once at most.
    if (!RunInteriorPoint(flow, supplies, /*path_cost=*/2, net_.counters)) return;
    for (size_t i = 0; i < origins.size(); ++i) {
      PollStop();
      const FractionalArc& arc = flow.arcs[i];
      net_.residuals[origins[i]] = static_cast<C>(arc.capacity - arc.flow.whole);
      net_.residuals[net_.graph.twin(origins[i])] = static_cast<C>(arc.flow.whole);
    }
  }

 private:
  ClassicNetwork<C>& net_;
};

}  // namespace

absl::Status SolveInteriorPoint(FlowProblem& problem) {
  const Graph& graph = problem.graph;
  CUTD_ASSIGN_OR_RETURN(
      const Reservation reservation,
      ReserveInteriorPoint(graph.vertex_count(), graph.arc_count() / 2, problem.context));
  CUTD_RETURN_IF_ERROR(RunClassic<CheapestCirculation>(problem));
  return SolveDinitz(problem);
}

}  // namespace cutd
