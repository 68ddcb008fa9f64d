// A large set of vertices whose own subgraph has no cut up to some level.
//
// Light vertices are dropped, then the sides of the light cuts that a growing source meets, until
// a sweep meets none. The core need not be the largest, so capacities are rounded down to 32 bits.
#pragma once

#include "core/cluster/peel/work_budget.h"
#include "core/graph/graph.h"

namespace cutd {

size_t StrongCoreBytes(const Graph& piece);

// Sorted. Empty if it finds none with a sixteenth of the vertices within the budget.
Array<Vertex> StrongCore(const Graph& piece, Amount level, const WorkBudget& budget);

}  // namespace cutd
