#include "core/cut/builder/pendants.h"

#include "core/base/stoppable.h"

namespace cutd::builder {

Array<Pendant> FindPendants(const Graph& graph, const Array<uint8_t>& is_terminal, Team& team) {
  Array<Arc> degrees(graph.vertex_count());
  team.ForEach(graph.vertex_count(), [&](Vertex v) { degrees[v] = graph.degree(v); });
  Array<Pendant> pendants;
  for (Vertex leaf = 0; leaf < graph.vertex_count(); ++leaf) {
    PollStop();
    // A holder that becomes a leaf is taken now if the scan has passed it.
    for (Vertex v = leaf; v <= leaf && degrees[v] == 1;) {
      PollStop();
      Arc stem = graph.first_arc(v);
      while (stem + 1 < graph.first_arc(v + 1) && degrees[graph.head(stem)] == 0) ++stem;
      const Vertex holder = graph.head(stem);
      if (is_terminal[v] && !is_terminal[holder]) break;
      pendants.push_back({v, holder, stem});
      degrees[v] = 0;
      --degrees[holder];
      v = holder;
    }
  }
  return pendants;
}

void SettlePendants(const Graph& graph, const Array<uint8_t>& is_terminal,
                    std::span<const Pendant> pendants, Links& links, Team& team) {
  team.ForEach(pendants.size(), [&](size_t i) {
    const auto [vertex, holder, stem] = pendants[i];
    if (is_terminal[vertex]) links.HangLeaf(vertex, holder, graph.capacity(stem));
  });
  for (size_t i = pendants.size(); i-- > 0;) {
    PollStop();
    const auto [vertex, holder, stem] = pendants[i];
    if (!is_terminal[vertex]) links.Settle(vertex, links.home(holder));
  }
}

}  // namespace cutd::builder
