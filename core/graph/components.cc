#include "core/graph/components.h"

#include "core/base/stoppable.h"

namespace cutd {

absl::StatusOr<VertexSets> Components(const Graph& graph, Joined joined,
                                      std::span<const Vertex> left_out, const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<VertexSets> {
    constexpr Vertex kUnseen = kNoVertex - 1;
    Array<Vertex> labels(graph.vertex_count(), kUnseen);
    for (const Vertex v : Polled(left_out)) labels[v] = kNoVertex;
    Array<Vertex> queue;
    for (Vertex first = 0; first < graph.vertex_count(); ++first) {
      PollStop();
      if (labels[first] != kUnseen) continue;
      labels[first] = first;
      queue.assign(1, first);
      for (size_t i = 0; i < queue.size(); ++i) {
        PollStop();
        const Arc end = graph.first_arc(queue[i] + 1);
        for (Arc a = graph.first_arc(queue[i]); a < end; ++a) {
          if (labels[graph.head(a)] != kUnseen) continue;
          if (joined == Joined::kByCapacity && graph.capacity(a) == 0) continue;
          labels[graph.head(a)] = first;
          queue.push_back(graph.head(a));
        }
      }
    }
    return GroupByLabel(labels);
  });
}

}  // namespace cutd
