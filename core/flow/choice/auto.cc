#include "core/flow/choice/auto.h"

#include <algorithm>
#include <vector>

#include "core/base/stoppable.h"
#include "core/flow/choice/features.h"
#include "core/flow/local/dinitz_opt.h"
#include "core/flow/local/search_trees.h"
#include "core/flow/whole_graph/boykov_kolmogorov.h"
#include "core/flow/whole_graph/parallel_push_relabel.h"
#include "core/flow/whole_graph/pseudoflow.h"

namespace cutd {
namespace {

struct NamedSolver {
  std::string_view name;
  absl::Status (*solve)(FlowProblem&);
};

constexpr NamedSolver kDinitzOpt{"dinitz-opt", SolveDinitzOpt};
constexpr NamedSolver kPseudoflow{"pseudoflow", SolvePseudoflow};
constexpr NamedSolver kSearchTrees{"search-trees", SolveSearchTrees};
constexpr NamedSolver kBoykovKolmogorov{"boykov-kolmogorov", SolveBoykovKolmogorov};
constexpr NamedSolver kParallel{"parallel-push-relabel", SolveParallelPushRelabel};

struct Stage {
  NamedSolver solver;
  double passes;            // Its budget, in scans of all arcs. The values are empirical.
  bool needs_flow = false;  // Whether it is skipped unless an earlier stage has found some.
};

// Each stage goes on from the flow of the one before, until one of them ends within its budget.
struct Plan {
  std::vector<Stage> stages;
  NamedSolver last = kPseudoflow;
};

constexpr size_t kNarrowEnd = 64;  // In arcs.
constexpr double kFewPaths = 100;
constexpr size_t kWideEnd = 4096;  // In arcs.
constexpr size_t kDenseDegree = 64;
// Where the ends are far apart, one thread of push-relabel is about three times behind.
constexpr int kThreadsToWinFar = 8;
// Below this, no solver's set-up is worth more than letting the first one finish.
constexpr uint64_t kLeastBudget = 4096;

size_t NarrowerEnd(const Graph& graph, std::span<const Vertex> sources,
                   std::span<const Vertex> sinks) {
  return std::min(ArcsOf(graph, sources), ArcsOf(graph, sinks));
}

// Whether most vertices are tied so strongly to a terminal that augmenting paths stay short, as in
// image segmentation. More neighbours need a stronger tie. The constant is empirical: it asks for a
// pull of 0.15 at the degree 6 of a four-connected image, and of 0.42 for an eight-connected one.
bool HasStrongTerminalArcs(const FlowProblem& problem) {
  const double degree = 1.0 * problem.graph.arc_count() / problem.graph.vertex_count();
  return TerminalPull(problem) >= degree * degree / 240;
}

// Most flows end in the first stage. The others often lie in dense neighbourhoods, where search
// trees win. With few terminal arcs that shows after less work.
Plan PlanAmongHubs(size_t width) {
  return {{{kDinitzOpt, width <= kNarrowEnd ? 0.07 : 0.4}, {kSearchTrees, 6}, {kDinitzOpt, 10}}};
}

// If the terminals' arcs have far more capacity than the others, the flow will saturate much of the
// graph, and a whole-graph solver does better than search trees.
Plan PlanNearby(double paths_per_arc) {
  if (paths_per_arc >= 16) return {{{kDinitzOpt, 0.1}}};
  return {{{kDinitzOpt, 0.1}, {kSearchTrees, 4}}};
}

Plan PlanInMesh(const FlowProblem& problem, double paths_per_arc) {
  const Graph& graph = problem.graph;
  // Uneven capacities take many phases, which only pay if the ends are close.
  if (paths_per_arc >= 2.5 && !HasFewCapacities(problem)) {
    return {{{kDinitzOpt, 0.1}, {kDinitzOpt, 1, /*needs_flow=*/true}}};
  }
  const bool few_phases = graph.arc_count() < 3.5 * graph.vertex_count();
  return {{{few_phases ? kDinitzOpt : kSearchTrees, 3}}};
}

Plan PlanFor(const FlowProblem& problem, const GraphTraits& traits) {
  const Graph& graph = problem.graph;
  const size_t width = NarrowerEnd(graph, problem.sources, problem.sinks);
  const bool touches_many = 8 * width >= graph.vertex_count();
  // These queries may take microseconds, so they cannot afford a sample of their own.
  if (width <= kNarrowEnd && traits.hubs) return PlanAmongHubs(width);
  if (touches_many && graph.arc_count() >= kDenseDegree * graph.vertex_count()) return {};

  const double paths = EstimatePaths(problem);
  const double paths_per_arc = paths / static_cast<double>(std::max<size_t>(width, 1));
  if (paths <= kFewPaths && !traits.small_world) return PlanInMesh(problem, paths_per_arc);
  if (width <= kNarrowEnd && traits.small_world) return PlanNearby(paths_per_arc);
  if (HasHubs(problem)) return PlanAmongHubs(width);

  const int threads = width >= kWideEnd ? problem.context.threads : 1;
  if (EndsAreNear(problem)) {
    if (!touches_many) return PlanNearby(paths_per_arc);
    return threads > 1 ? Plan{.last = kParallel} : Plan{{{kDinitzOpt, 20}}};
  }
  if (threads >= kThreadsToWinFar) return {.last = kParallel};
  if (touches_many && HasStrongTerminalArcs(problem)) return {{{kBoykovKolmogorov, 10}}};
  return {};
}

absl::Status RunWithin(uint64_t work_limit, const NamedSolver& solver, FlowProblem& problem) {
  problem.algorithm = solver.name;
  problem.work_limit = work_limit;
  problem.gave_up = false;
  return solver.solve(problem);
}

}  // namespace

absl::Status SolveAuto(FlowProblem& problem) {
  return Stoppable(problem.context, [&]() -> absl::Status {
    CUTD_ASSIGN_OR_RETURN(const GraphTraits* const traits,
                          problem.workspace.Scratch<GraphTraits>(problem.context, 0, problem));
    const Plan plan = PlanFor(problem, *traits);
    for (const auto& [solver, passes, needs_flow] : plan.stages) {
      if (needs_flow && problem.value == 0) continue;
      const auto budget = std::max<uint64_t>(kLeastBudget, passes * problem.graph.arc_count());
      CUTD_RETURN_IF_ERROR(RunWithin(problem.counters.arcs_scanned + budget, solver, problem));
      if (!problem.gave_up) return absl::OkStatus();
    }
    // A few stray paths hinder a solver of the whole graph more than they help it.
    if (problem.counters.arcs_scanned < problem.graph.arc_count()) {
      problem.workspace.WithResiduals([](auto& residuals) { residuals.Reset(); });
      problem.value = 0;
    }
    return RunWithin(kNoWorkLimit, plan.last, problem);
  });
}

bool AutoMayUseThreads(const Graph& graph, std::span<const Vertex> sources,
                       std::span<const Vertex> sinks) {
  return NarrowerEnd(graph, sources, sinks) >= kWideEnd;
}

}  // namespace cutd
