// Features of a flow problem that can be estimated from small samples of its graph. An "end" is the
// set of sources or the set of sinks.
//
// Samples are taken at fixed places, so the same problem always has the same features.
#pragma once

#include <cstddef>

#include "core/flow/engine/problem.h"

namespace cutd {

// How many arcs the terminals have. Takes time in their number.
size_t ArcsOf(const Graph& graph, std::span<const Vertex> terminals);

// Roughly how many augmenting paths it takes to fill the end that has fewer arcs: its capacity over
// that of a narrow arc. Takes time in that end's arcs.
double EstimatePaths(const FlowProblem& problem);

// Whether one in five sampled capacities repeats another. Then a path tends to saturate several
// arcs at once, and leaves no small residuals that each need a further path.
bool HasFewCapacities(const FlowProblem& problem);

// Whether small balls around neighbours of the sources and of the sinks tend to meet. They do in
// scale-free, random and dense graphs, and do not in meshes, roads or layers. O(sqrt(m)).
bool EndsAreNear(const FlowProblem& problem);

// Whether arcs between other vertices than terminals tend to end at one of well above the mean
// degree. A vertex with a sixteenth of all arcs does not count.
bool HasHubs(const FlowProblem& problem);

// The capacity that ties the median vertex to the terminals, over that of its other arcs. At
// most 1.
double TerminalPull(const FlowProblem& problem);

// What holds of a problem's graph whatever its terminals and capacities, to be found out once.
struct GraphTraits {
  explicit GraphTraits(const FlowProblem& problem);

  bool hubs;
  bool small_world;  // There are hubs, or any two vertices tend to be near.
};

}  // namespace cutd
