#include "core/cut/check_tree.h"

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cut/query/node_groups.h"
#include "core/cut/query/subtrees.h"

namespace cutd {
namespace {

template <Capacity C>
absl::Status CheckInducedCuts(const Graph& graph, std::span<const C> capacities,
                              const CutTree& tree, const Subtrees& subtrees,
                              const Context& context) {
  CUTD_ASSIGN_OR_RETURN(
      const Reservation reservation,
      context.Reserve(tree.node_count() * (sizeof(Sum<C>) + sizeof(Vertex)), "checking a tree"));
  Array<Sum<C>> cuts(tree.node_count(), 0);
  // A finished node joins its parent's group, so a leader is the lowest unfinished ancestor.
  NodeGroups ancestors(tree.node_count());
  constexpr Vertex kVerticesPerReport = 4096;
  for (Vertex position = graph.vertex_count(); position-- > 0;) {
    PollStop();
    if (position % kVerticesPerReport == kVerticesPerReport - 1)
      context.Advance(kVerticesPerReport);
    const Vertex v = subtrees.vertices()[position];
    const Vertex node = tree.home_of(v);
    for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
      const Vertex other = tree.home_of(graph.head(a));
      if (other != node) cuts[node] += capacities[a];
      if (subtrees.begin(other) > subtrees.begin(node)) {
        cuts[ancestors.Leader(other)] -= 2 * Sum<C>{capacities[a]};
      }
    }
    const Vertex parent = tree.parents[node];
    if (position != subtrees.begin(node) || parent == kNoVertex) continue;
    if (const Amount cut = graph.Reported(cuts[node]); cut != tree.weights[node]) {
      return Internal("the tree edge between {} and {} weighs {}, but its cut has capacity {}",
                      Quoted(graph.names().Name(tree.vertex_of(node))),
                      Quoted(graph.names().Name(tree.vertex_of(parent))),
                      ToString(graph.ToDecimal(tree.weights[node])),
                      ToString(graph.ToDecimal(cut)));
    }
    cuts[parent] += cuts[node];
    ancestors.Absorb(parent, node);
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckCutTree(const Graph& graph, const CutTree& tree, const Context& context) {
  return Stoppable(context, [&]() -> absl::Status {
    context.StartStage("verifying", graph.vertex_count());
    CUTD_ASSIGN_OR_RETURN(const Subtrees subtrees, Subtrees::Make(tree, context));
    if (subtrees.vertices().size() != graph.vertex_count()) {
      return Internal("the cut tree covers {} vertices, but the graph has {}",
                      subtrees.vertices().size(), graph.vertex_count());
    }
    return graph.WithCapacities([&](auto capacities) {
      return CheckInducedCuts(graph, capacities, tree, subtrees, context);
    });
  });
}

}  // namespace cutd
