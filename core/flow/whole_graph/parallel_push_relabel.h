// Synchronous parallel push-relabel, after Baumstark, Blelloch and Shun.
//
// A round has two steps. First all active vertices are discharged at once, each against the labels
// and residuals that the round began with. Then the pushes arrive and the new labels take effect.
// Between rounds, a parallel breadth-first search now and then makes the labels exact.
//
// Where the paper lets one of two active neighbours win their edge, here both may push along it,
// and a vertex rises no further than an arc that its neighbour's push may open would allow. Labels
// thus stay valid, and the flow and the counters are the same at any number of threads. Rounds and
// search levels with few vertices run on the calling thread alone.
//
// Baumstark, Blelloch and Shun, "Efficient Implementation of a Synchronous Parallel Push-Relabel
// Algorithm", 2015.
#pragma once

#include "core/flow/engine/problem.h"

namespace cutd {

// A discharge goes on relabelling and pushing until the excess is gone. Once the rounds between two
// searches have all but emptied, the last of the excess is discharged highest label first.
absl::Status SolveParallelPushRelabel(FlowProblem& problem);

// A discharge ends with its first relabel, and rounds go on to the end.
absl::Status SolveSimpleParallelPushRelabel(FlowProblem& problem);

}  // namespace cutd
