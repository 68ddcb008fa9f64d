// Hochbaum's pseudoflow algorithm, taking the highest label first and first-in first-out within it.
//
// Vertices form trees in which only roots have an excess or a deficit. Labels are valid distance
// labels that never fall from a root towards the leaves. A root with excess looks among the
// vertices of its tree that share its label for an arc to the label below. It hangs its tree there
// and pushes its excess towards the new root, splitting the path where that does not fit; or it
// finds none, and they all rise by one. A label that no vertex holds strands all above it.
//
// Three things are added. A push ends after a few dozen arcs, since trees over wide arcs never
// split and grow very deep. And labels start exact but are flattened if the excess stays stuck:
// with exact labels it would have to climb past every vertex behind it before a gap could open.
// Last, a hub with light arcs makes all distances short and useless, so waves race it
// (wave_race.h).
//
// Hochbaum, "The Pseudoflow Algorithm: A New Algorithm for the Maximum-Flow Problem", 2008.
#pragma once

#include "core/flow/engine/problem.h"

namespace cutd {

absl::Status SolvePseudoflow(FlowProblem& problem);

}  // namespace cutd
