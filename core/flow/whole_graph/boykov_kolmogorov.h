// Boykov and Kolmogorov's algorithm: search trees that outlive the paths they find.
//
// Trees grow from every excess and from every deficit. Where the two kinds touch, flow goes from
// root to root. That orphans the vertices below the arcs it fills; each finds a new parent that
// still has a root, or leaves its tree. There is no polynomial bound on the number of paths, but
// where all are short, as in images, little else is faster.
//
// Boykov and Kolmogorov, "An Experimental Comparison of Min-Cut/Max-Flow Algorithms for Energy
// Minimization in Vision", 2004.
#pragma once

#include "core/flow/engine/problem.h"

namespace cutd {

// Always leaves a true flow unless only the value is wanted, and honours the problem's work limit.
absl::Status SolveBoykovKolmogorov(FlowProblem& problem);

}  // namespace cutd
