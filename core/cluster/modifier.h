// The Connectivity Modifier, by Park, Tabatabaee and others.
//
// First clusters that are trees are dropped. Any other cluster is pruned of weak vertices, and kept
// if its minimum cut then exceeds the threshold. If not, it is split along a most balanced minimum
// cut, Leiden clusters each side by itself, and the results are treated in the same way. Whatever
// falls below the least size is dropped.
//
// What becomes of a cluster depends only on its vertices and the rules. So clusters run in
// parallel, and may be shared out between calls.
#pragma once

#include <optional>

#include "core/cluster/leiden.h"
#include "core/cluster/threshold.h"

namespace cutd {

inline constexpr size_t kModifierMinSize = 11;

struct ModifierRules {
  LeidenOptions leiden;
  Threshold threshold;
  size_t min_size = kModifierMinSize;  // Single vertices are dropped in any case.
  bool prune = true;
  bool keep_trees = false;
  // If false, the sides of the first cuts are given as they are, for the caller to cluster.
  bool recluster = true;
};

enum class Outcome : uint8_t {
  kKept,      // What pruning left of it is a final cluster.
  kCut,       // The clusters found in its sides, if large enough, are steps of their own.
  kTooSmall,  // From the start, or after pruning.
  kTree,
  kSide,  // Left for the caller to cluster.
};

// One cluster that was examined: a node in the tree of splits.
struct ModifierStep {
  Amount cut = 0;             // With Outcome::kCut, the capacity of that cut.
  Vertex parent = kNoVertex;  // The step that was cut. A first cluster has none.
  Vertex size = 0;            // Before pruning.
  Vertex pruned = 0;
  Outcome outcome = Outcome::kTooSmall;
};

// What is left of a first cluster: all of it, one smaller cluster, several, or none.
enum class Fate : uint8_t { kExtant, kReduced, kSplit, kDegraded };

struct ModifiedClustering {
  Clustering first;  // Leiden's clusters, if it gave the first ones.
  Clustering result;
  Array<Vertex> origins;     // By final cluster: the first cluster that it comes from,
  Array<Vertex> last_steps;  // and the step that kept it.
  Array<Fate> fates;         // By first cluster.
  // The first clusters in their order, then the others, each after its parent.
  Array<ModifierStep> steps;
  Reservation reservation;
};

// Starts from Leiden's clusters if there are no `clusters`. Fails if they overlap.
absl::StatusOr<ModifiedClustering> ModifyClusters(const Graph& graph,
                                                  const std::optional<VertexSets>& clusters,
                                                  const ModifierRules& rules = {},
                                                  const Context& context = {});

}  // namespace cutd
