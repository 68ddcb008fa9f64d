#include "core/cluster/k_cut.h"

#include "core/base/stoppable.h"
#include "core/cluster/tree_parts.h"
#include "core/cut/query/edge_order.h"

namespace cutd {
namespace {

Amount CapacityBetween(const Graph& graph, const VertexSets& parts) {
  Array<Vertex> part_of(graph.vertex_count());
  for (size_t i = 0; i < parts.size(); ++i) {
    for (const Vertex v : Polled(parts[i])) part_of[v] = i;
  }
  Amount total = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    PollStop();
    for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
      if (part_of[v] < part_of[graph.head(a)]) total += graph.capacity(a);
    }
  }
  return graph.Reported(total);
}

}  // namespace

absl::Status CheckKCut(const Graph& graph, int64_t k) {
  if (k < 1 || k > graph.vertex_count()) {
    return InvalidArgument("k must be from 1 to the graph's {} vertices, not {}",
                           graph.vertex_count(), k);
  }
  return CheckClusterable(graph);
}

absl::StatusOr<KCut> ApproximateKCut(const Graph& graph, const CutTree& tree, int64_t k,
                                     const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<KCut> {
    CUTD_RETURN_IF_ERROR(CheckKCut(graph, k));
    CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                          context.Reserve(size_t{9} * tree.node_count(), "a k-cut"));
    CUTD_ASSIGN_OR_RETURN(const Array<Vertex> lightest_first, EdgesByWeight(tree, context));
    Array<uint8_t> removed(tree.node_count(), 0);
    for (const Vertex node : Polled(std::span(lightest_first).first(k - 1))) removed[node] = 1;
    const auto keeps = [&](Vertex node) { return removed[node] == 0; };
    KCut cut;
    CUTD_ASSIGN_OR_RETURN(cut.parts, TreeParts(tree, keeps, context));
    assert(std::ssize(cut.parts.clusters) == k);
    cut.value = CapacityBetween(graph, cut.parts.clusters);
    return cut;
  });
}

}  // namespace cutd
