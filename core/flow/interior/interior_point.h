// The interior point method of Chen, Kyng, Liu, Peng, Probst Gutenberg and Sachdeva, for the
// cheapest flow that meets given supplies.
//
// The flow f stays strictly between 0 and the capacities u, and lowers the potential
//
//     m log(cost(f) - least cost)  -  the sum over the arcs of (log f + log(u - f)).
//
// With `gap` for cost(f) - least cost, an arc of cost c has
//
//     the gradient  m c / gap + 1 / (u - f) - 1 / f    and the length  1 / (u - f) + 1 / f.
//
// A cycle's ratio is its gradient over its length. The paper shows that the least ratio is below
// a negative constant, and that a step along any cycle nearly as good lowers the potential by a
// constant. Such cycles are sought among those that one arc closes in a low-stretch tree, which is
// built anew once the lengths have drifted. At a gap below 1, rounding makes the flow a cheapest
// one.
//
// It departs from the paper in these ways, and so has none of its bounds.
//  - Nearly all the data structure is left out: the chain of ever smaller graphs, their dynamic
//    spanners and embeddings, the game that says which level to rebuild, and the link-cut trees.
//    Here there is one tree, each rebuilding reads the whole graph, and a step costs its cycle's
//    length.
//  - A step goes to the lowest point along its cycle, where the proof takes a tiny one.
//  - The barrier is the logarithm, the limit of the paper's x^-alpha for a small alpha.
//  - The paper finds the least cost by bisection. Here the gap is an estimate, which is held fixed
//    until no good cycle is left, and then cut.
//
// Doubles only choose the steps: the flow itself is exact. But they prove nothing, so the caller
// must check that the result is cheapest, and mend it if not.
//
// "Maximum Flow and Minimum-Cost Flow in Almost-Linear Time", 2022.
#pragma once

#include <span>

#include "core/base/context.h"
#include "core/flow/interior/fractional_flow.h"

namespace cutd {

// Claims the memory for a network of at most this size, if the method can number its arcs.
absl::StatusOr<Reservation> ReserveInteriorPoint(size_t vertices, size_t arcs,
                                                 const Context& context);

// Gives the arcs whole flows, and says whether those meet the supplies. The capacities and twice
// the supplies at a vertex add up within 128 bits, and no path's cost is further from 0 than
// `path_cost`.
bool RunInteriorPoint(FractionalFlow& flow, std::span<const Amount> supplies, Amount path_cost,
                      Counters& counters);

}  // namespace cutd
