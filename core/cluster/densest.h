// The densest subgraph, and the dense decomposition of Tatti and Gionis.
//
// A set's density is the capacity inside it over its size. The first layer is the largest set of
// the greatest density. Each next one is the largest set that adds the most capacity per vertex to
// the layers before it, so densities fall from layer to layer.
//
// Let each edge share its capacity between its ends. In the most even sharing every vertex carries
// its layer's density. One maximum flow tries to even a piece out at its mean; if it cannot, the
// minimum cut parts the layers from the mean up from those below it. Both sides go on from the
// shares that this flow left, as in parametric flow.
#pragma once

#include "core/cluster/clustering.h"

namespace cutd {

struct DenseLayers {
  Clustering layers;         // The densest first.
  Array<Amount> capacities;  // By layer: of the edges inside it, and to earlier layers.
  // 0 if the layers are exact. If the total capacity times the number of vertices passes 124 bits,
  // they are those of rounded capacities, which move no set's density by more than this.
  double tolerance = 0;
};

// Only the first layer, unless `all`. Fails on an infinite edge.
absl::StatusOr<DenseLayers> DensestSubgraphs(const Graph& graph, bool all,
                                             const Context& context = {});

}  // namespace cutd
