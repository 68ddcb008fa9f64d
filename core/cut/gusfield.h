// Gusfield's cut tree: one maximum flow for each tree edge, always on the whole graph.
//
// Every vertex starts as a child of the root. A terminal's turn cuts it from its parent; its
// siblings on its side of the cut move below it, and if its grandparent is on its side too, it
// swaps places with its parent. That last step makes the tree hold the cuts, not only their values.
// Other vertices never get a turn, and their final parents are their homes.
//
// Terminals take their turns by falling degree, so a cut's side is mostly small, and a turn costs
// its flow and its side only. This is the plain method that the fast builder is checked against.
//
// Gusfield, "Very Simple Methods for All Pairs Network Flow Analysis", 1990.
#pragma once

#include <span>
#include <string_view>

#include "core/base/context.h"
#include "core/cut/cut_tree.h"
#include "core/flow/network.h"

namespace cutd {

// Like BuildCutTree, with the flows by one of Algorithms(). They run one after another, each with
// all of the context's threads.
absl::StatusOr<CutTree> BuildGusfieldTree(FlowNetwork& network, std::string_view algorithm,
                                          std::span<const Vertex> terminals = {},
                                          const Context& context = {});

}  // namespace cutd
