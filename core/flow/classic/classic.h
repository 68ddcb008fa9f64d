// The textbook and theory solvers, for study and comparison. Each one's file opens with its method.
//
// They share one network (classic_network.h) and always end with a true flow. None keeps anything
// between queries, so each costs at least a pass over the graph.
#pragma once

#include "core/flow/engine/problem.h"

namespace cutd {

absl::Status SolveEdmondsKarp(FlowProblem& problem);
absl::Status SolveDinitz(FlowProblem& problem);
absl::Status SolveShortestAugmentingPath(FlowProblem& problem);
absl::Status SolveMalhotraKumarMaheshwari(FlowProblem& problem);
absl::Status SolveBudget(FlowProblem& problem);
absl::Status SolveFifo(FlowProblem& problem);
absl::Status SolveFifoWithTrees(FlowProblem& problem);
absl::Status SolveKingRao(FlowProblem& problem);
absl::Status SolveGoldbergRao(FlowProblem& problem);
absl::Status SolveInteriorPoint(FlowProblem& problem);

}  // namespace cutd
