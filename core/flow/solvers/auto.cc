#include "core/flow/solvers/auto.h"

#include <algorithm>

#include "core/flow/global/boykov_kolmogorov.h"
#include "core/flow/global/highest_label.h"
#include "core/flow/global/parallel_push_relabel.h"
#include "core/flow/global/pseudoflow.h"
#include "core/flow/solvers/dinitz_opt.h"
#include "core/flow/solvers/features.h"

namespace cutd {
namespace {

struct NamedSolver {
  std::string_view name;
  absl::Status (*solve)(FlowProblem&);
};

constexpr NamedSolver kDinitzOpt{"dinitz-opt", SolveDinitzOpt};
constexpr NamedSolver kPseudoflow{"pseudoflow", SolvePseudoflow};
constexpr NamedSolver kHighestLabel{"highest-label", SolveHighestLabel};
constexpr NamedSolver kBoykovKolmogorov{"boykov-kolmogorov", SolveBoykovKolmogorov};
constexpr NamedSolver kParallel{"parallel-push-relabel", SolveParallelPushRelabel};

struct SolverPlan {
  NamedSolver first;
  uint64_t passes = 0;  // Its budget, in scans of all arcs, or 0 for none.
  NamedSolver second = kPseudoflow;
};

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

// The more neighbours a pixel has, the more pull it takes to keep paths short.
bool LeansHard(const FlowProblem& problem) {
  const double degree = 1.0 * problem.graph.arc_count() / problem.graph.vertex_count();
  return TerminalPull(problem) >= degree * degree / 240;
}

SolverPlan PlanFor(const FlowProblem& problem) {
  if (EstimatePaths(problem) <= kFewPaths) return {kDinitzOpt, 3, kHighestLabel};

  const Graph& graph = problem.graph;
  const size_t width = NarrowerEnd(graph, problem.sources, problem.sinks);
  const bool touches_many = 8 * width >= graph.vertex_count();
  const int threads = width >= kWideEnd ? problem.context.threads : 1;
  const bool hubs = HasHubs(problem);
  if (hubs || EndsAreNear(problem)) {
    if (touches_many && graph.arc_count() >= kDenseDegree * graph.vertex_count()) {
      return {kPseudoflow};
    }
    if (touches_many && threads > 1 && !hubs) return {kParallel};
    return {kDinitzOpt, 20};
  }
  if (threads >= kThreadsToWinFar) return {kParallel};
  if (touches_many && LeansHard(problem)) return {kBoykovKolmogorov, 10};
  return {kPseudoflow};
}

absl::Status RunWithin(uint64_t work_limit, const NamedSolver& solver, FlowProblem& problem) {
  problem.algorithm = solver.name;
  problem.work_limit = work_limit;
  problem.gave_up = false;
  return solver.solve(problem);
}

}  // namespace

absl::Status SolveAuto(FlowProblem& problem) {
  const SolverPlan plan = PlanFor(problem);
  const uint64_t budget = std::max(kLeastBudget, plan.passes * problem.graph.arc_count());
  const uint64_t limit = plan.passes == 0 ? kNoWorkLimit : problem.counters.arcs_scanned + budget;
  CUTD_RETURN_IF_ERROR(RunWithin(limit, plan.first, problem));
  return problem.gave_up ? RunWithin(kNoWorkLimit, plan.second, problem) : absl::OkStatus();
}

bool AutoMayUseThreads(const Graph& graph, std::span<const Vertex> sources,
                       std::span<const Vertex> sinks) {
  return NarrowerEnd(graph, sources, sinks) >= kWideEnd;
}

}  // namespace cutd
