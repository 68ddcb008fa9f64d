// When the cut tree answers a question about flows. The daemon chooses by these functions.
//
// The tree holds the value of every pair at the graph's own capacities, and no more. It stands in
// only for "auto": a query that names a solver gets that solver. If the tree is chosen but does not
// fit in memory, flows may still do.
#pragma once

#include <span>
#include <string_view>

#include "core/base/context.h"
#include "core/cut/query/tree_index.h"
#include "core/flow/network.h"
#include "core/flow/query.h"

namespace cutd {

// The algorithm that an answer from the tree names.
inline constexpr std::string_view kByCutTree = "cut-tree";

// Whether a tree that is at hand should answer the query. None is built for a single query.
bool TreeAnswers(const FlowQuery& query);

// For such a query, whose terminals are vertices of the graph. The tree is one of all vertices.
FlowAnswer AnswerByTree(const Graph& graph, const TreeIndex& index, const FlowQuery& query);

enum class PairsMethod { kFlows, kTree, kTreeIfCheaper };

// Takes constant time, and does not read the query's pairs. TreeIsCheaper settles kTreeIfCheaper.
PairsMethod ChoosePairsMethod(const Graph& graph, const PairsQuery& query, bool has_tree);

// Whether a batch of pairs is answered sooner by building the tree than by a flow for each.
//
// A tree costs about a hundred passes over the graph. A pair's flow costs anything from a
// thousandth of a pass to dozens, depending on the graph and the pair, so a few of the batch's own
// pairs are solved to find out: at most a sixteenth. Costs are counted in arcs, not in seconds, so
// the same batch always gets the same verdict.
//
// False for a directed graph. The spans are equally long. Fails as a flow does on a sampled pair.
absl::StatusOr<bool> TreeIsCheaper(FlowNetwork& network, std::span<const Vertex> sources,
                                   std::span<const Vertex> sinks, const Context& context = {});

}  // namespace cutd
