// DinitzOPT, after Bläsius, Friedrich and Weyand: Dinitz's blocking flows on shortest paths, with
// each phase's layers grown from both ends, always at the end that has fewer arcs to scan. On a
// scale-free graph the two searches meet after a small part of it, and nothing else is touched.
//
// It departs from the paper in how a phase's flow is found. Paths are traced outwards from the arcs
// that join the two searches, so no layer beyond them is made and no dead end is entered. It stops
// without a last search once the arcs of all sources, or of all sinks, are full.
//
// O(n^2 m) time. A workspace takes 16 bytes an arc and 28 a vertex beside the residuals, of which
// a query touches what it searches.
//
// Bläsius, Friedrich and Weyand, "Efficiently Computing Maximum Flows in Scale-Free Networks",
// 2021.
#pragma once

#include "core/flow/engine/problem.h"

namespace cutd {

// Always leaves a true flow, and honours the problem's limits on work and phases.
absl::Status SolveDinitzOpt(FlowProblem& problem);

}  // namespace cutd
