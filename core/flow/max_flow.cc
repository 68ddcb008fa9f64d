#include "core/flow/max_flow.h"

#include "core/base/stoppable.h"
#include "core/flow/answer/cut.h"
#include "core/flow/answer/flows.h"
#include "core/flow/answer/paths.h"
#include "core/flow/answer/reroute.h"
#include "core/flow/check.h"
#include "core/flow/choice/auto.h"
#include "core/flow/engine/added_edges.h"
#include "core/flow/engine/solve.h"
#include "core/flow/engine/split_graph.h"
#include "core/flow/engine/validate.h"

namespace cutd {
namespace {

// One valid query on its way to an answer.
class FlowRequest {
 public:
  FlowRequest(FlowNetwork& network, const FlowQuery& query, const Algorithm& algorithm,
              const Context& context)
      : network_(network),
        query_(query),
        algorithm_(algorithm),
        context_(context),
        needed_{.source_side = query.wanted.source_side || query.verify,
                .cut = query.wanted.cut || query.verify,
                .flows = query.wanted.flows || query.wanted.paths || query.verify} {
    answer_.reservation = Reservation(context.memory);
  }

  absl::StatusOr<FlowAnswer> Answer(const Terminals& terminals) && {
    CUTD_RETURN_IF_ERROR(LimitsVertices(query_) ? SolveSplit(terminals)
                                                : SolveOn(network_, terminals));
    const Vertex n = network_.graph().vertex_count();
    if (query_.wanted.flows || query_.wanted.paths) {
      CUTD_RETURN_IF_ERROR(DropCirculation(answer_.flows, n, terminals, context_));
    }
    if (query_.wanted.paths) {
      CUTD_RETURN_IF_ERROR(DecomposeIntoPaths(rerouted_.paths, n, terminals, context_, answer_));
    }
    if (query_.verify) {
      CUTD_RETURN_IF_ERROR(CheckAnswer(network_.graph(), query_, answer_, context_));
    }
    DropUnless(query_.wanted.source_side, answer_.source_side);
    DropUnless(query_.wanted.cut, answer_.cut_edges);
    DropUnless(query_.wanted.cut, answer_.cut_vertices);
    DropUnless(query_.wanted.flows, answer_.flows);
    return std::move(answer_);
  }

 private:
  bool needs_cut() const { return needed_.source_side || needed_.cut; }

  Goal goal() const {
    if (needed_.flows || (needs_cut() && query_.fewest_edges)) return Goal::kFlow;
    return needs_cut() ? Goal::kCut : Goal::kValue;
  }

  absl::Status SolveSplit(const Terminals& terminals) {
    CUTD_ASSIGN_OR_RETURN(const auto split, GetSplitGraph(network_, context_));
    CUTD_RETURN_IF_ERROR(
        SolveOn(split->network, {SplitTerminals(terminals.sources, EntryOf, query_),
                                 SplitTerminals(terminals.sinks, ExitOf, query_)}));
    for (Vertex& v : Polled(rerouted_.paths.vertices)) v = WholeOf(v);
    return JoinHalves(answer_);
  }

  absl::Status SolveOn(FlowNetwork& network, const Terminals& terminals) {
    CUTD_ASSIGN_OR_RETURN(const CapacityPlan plan,
                          PlanCapacities(network, !network_.graph().directed(), query_));
    return WithWorkspace(network, [&](Workspace& workspace) {
      CUTD_RETURN_IF_ERROR(workspace.Adopt(plan, context_));
      FlowProblem problem{network.graph(),   network,         workspace, context_,
                          terminals.sources, terminals.sinks, goal(),    query_.options};
      CUTD_RETURN_IF_ERROR(Solve(algorithm_, problem));
      CUTD_RETURN_IF_ERROR(Read(problem, plan));
      return query_.wanted.paths ? TakeFewerPaths(problem, plan) : absl::OkStatus();
    });
  }

  absl::Status Read(const FlowProblem& solved, const CapacityPlan& plan) {
    answer_.value = plan.Reported(solved.value);
    answer_.exponent = plan.exponent;
    answer_.algorithm = solved.algorithm;
    answer_.counters = solved.counters;
    if (needed_.flows) CUTD_RETURN_IF_ERROR(ReadFlows(solved, plan, answer_));
    if (!needs_cut()) return absl::OkStatus();
    return ReadCut(solved, plan, query_, needed_, algorithm_, answer_);
  }

  absl::Status TakeFewerPaths(const FlowProblem& solved, const CapacityPlan& plan) {
    if (answer_.value == kInfinite) return absl::OkStatus();
    CUTD_ASSIGN_OR_RETURN(rerouted_, Reroute(solved, answer_.flows));
    if (rerouted_.paths.size() == 0) return absl::OkStatus();
    answer_.flows.clear();
    return ReadFlows(solved, plan, answer_);
  }

  template <class T>
  void DropUnless(bool wanted, Array<T>& list) {
    if (wanted) return;
    const size_t bytes = BytesOf(std::exchange(list, Array<T>()));
    answer_.reservation.ShrinkTo(answer_.reservation.bytes() - bytes);
  }

  FlowNetwork& network_;
  const FlowQuery& query_;
  const Algorithm& algorithm_;
  const Context& context_;
  const Wanted needed_;  // For the caller, for the paths or for the check.
  FlowAnswer answer_;
  Rerouting rerouted_;
};

}  // namespace

absl::StatusOr<FlowAnswer> MaxFlow(FlowNetwork& network, const FlowQuery& query,
                                   const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<FlowAnswer> {
    CUTD_ASSIGN_OR_RETURN(const Algorithm* const algorithm, FindAlgorithm(query.algorithm));
    if (!query.added_edges.empty()) {
      CUTD_ASSIGN_OR_RETURN(const Graph graph, WithAddedEdges(network.graph(), query, context));
      FlowNetwork larger(graph);
      CUTD_ASSIGN_OR_RETURN(const Terminals terminals, ValidateQuery(graph, query));
      return FlowRequest(larger, query, *algorithm, context).Answer(terminals);
    }
    CUTD_ASSIGN_OR_RETURN(const Terminals terminals, ValidateQuery(network.graph(), query));
    return FlowRequest(network, query, *algorithm, context).Answer(terminals);
  });
}

bool MayUseThreads(const Algorithm& algorithm, const Graph& graph, const FlowQuery& query) {
  return IsAuto(algorithm) ? AutoMayUseThreads(graph, query.sources, query.sinks)
                           : algorithm.parallel;
}

}  // namespace cutd
