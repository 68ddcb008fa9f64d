// Edits and derivations of a loaded graph, which carry over what else its input said.
#pragma once

#include "core/graph/apply_edit.h"
#include "core/graph/derive.h"
#include "core/io/loaded_graph.h"

namespace cutd {

struct NextVersion {
  LoadedGraph loaded;
  GraphChanges changes;
};

// Refuses a graph with costs, since an edit gives none.
absl::Status CheckEditable(const LoadedGraph& loaded);
absl::StatusOr<NextVersion> EditLoaded(const LoadedGraph& loaded, const Edit& edit,
                                       const Context& context = {});

absl::StatusOr<LoadedGraph> DeriveLoaded(const LoadedGraph& loaded, const Derivation& how,
                                         const Context& context = {});

}  // namespace cutd
