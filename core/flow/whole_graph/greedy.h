#pragma once

#include <algorithm>

#include "core/base/counters.h"
#include "core/base/stoppable.h"
#include "core/flow/whole_graph/excess_network.h"

namespace cutd {

// Moves excess into adjacent deficits, in one pass in the order of memory. On images and dense
// graphs that is much of the flow, at a fraction of a solver's cost. Returns whether it was: that
// is, whether at least one in four vertices with excess had a deficit to push into.
template <Capacity C>
bool FillAdjacentDeficits(const ExcessNetwork<C> net, Counters& counters) {
  size_t tried = 0;
  size_t helped = 0;
  for (Vertex v = 0; v < net.vertex_count; ++v) {
    PollStop();
    Sum<C> excess = net.excesses[v];
    if (excess <= 0) continue;
    Arc a = net.begin(v);
    for (const Arc end = net.end(v); a < end && excess > 0; ++a) {
      if (net.residuals[a] == 0) continue;
      Sum<C>& other = net.excesses[net.heads[a]];
      if (other >= 0) continue;
      const C amount = net.Fitting(a, std::min(excess, -other));
      net.Push(a, amount);
      excess -= amount;
      other += amount;
      ++counters.pushes;
    }
    counters.arcs_scanned += a - net.begin(v);
    ++tried;
    helped += excess < net.excesses[v];
    net.excesses[v] = excess;
  }
  return 4 * helped >= tried;
}

}  // namespace cutd
