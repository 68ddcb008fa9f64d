// The remedy for a flow that small searches cannot finish: exact labels for the whole piece.
#pragma once

#include "core/base/stoppable.h"
#include "core/cut/builder/preflow.h"

namespace cutd::builder {

// Sets each label to the residual distance to a sink, and encloses all that those `stuck` vertices
// reach from which there is no way to one.
template <Capacity C>
[[gnu::noinline]] void RelabelGlobally(Preflow<C>& flow, std::span<const Slot> stuck,
                                       BreadthFirst& search, Team& team) {
  const Network<C> network = flow.network();
  flow.WillRelabelAll();
  search.Reset(network.vertex_count);
  for (const Vertex v : flow.side()) search.Exclude(v);
  Array<Vertex> goals;
  for (Vertex v = 0; v < network.vertex_count; ++v) {
    PollStop();
    if (search.seen(v) || (flow.label(v) > 0 && !flow.IsSink(v))) continue;
    search.Exclude(v);
    flow.SetLabel(v, 0);
    goals.push_back(v);
  }
  // A sink keeps no record of what it took, so the first step back is looked up at the other end.
  for (const Vertex v : goals) {
    PollStop();
    for (Arc a = network.first[v]; a < network.first[v + 1]; ++a) {
      const Vertex w = network.heads[a];
      if (!search.seen(w) && flow.residuals(w)[network.twins[a]] > 0) search.Start(w);
    }
  }
  search.Run(network, team, [&](Vertex v, uint32_t depth) {
    flow.SetLabel(v, depth + 1);
    // An arc's and its twin's residuals add up to twice their capacity.
    return [residuals = flow.residuals(v), capacities = network.capacities](Arc a) {
      return residuals[a] < 2 * capacities[a];
    };
  });

  // No residual arc leads from a vertex that was not reached to one that was, so the same search
  // can go on forwards from those.
  ++flow.counters.global_relabels;
  for (Vertex v = 0; v < network.vertex_count; ++v) {
    PollStop();
    if (!search.seen(v)) flow.SetLabel(v, network.vertex_count);
  }
  search.Restart();
  for (const Slot slot : stuck) search.Start(flow[slot].vertex);
  search.Run(network, team, [&](Vertex v, uint32_t /*depth*/) {
    return [residuals = flow.residuals(v)](Arc a) { return residuals[a] > 0; };
  });
  for (const Vertex v : Polled(search.reached())) flow.Enclose(v);
  flow.counters.arcs_scanned += network.arc_count();
}

}  // namespace cutd::builder
