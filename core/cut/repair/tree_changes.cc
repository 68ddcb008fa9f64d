#include "core/cut/repair/tree_changes.h"

#include "core/base/growing_list.h"

namespace cutd {
namespace {

bool SameNumber(Decimal a, Decimal b) {
  if (a.units == 0 || a.infinite() || b.infinite()) return a.units == b.units;
  if (a.exponent > b.exponent) std::swap(a, b);
  for (; a.exponent < b.exponent && a.units % 10 == 0; ++a.exponent) a.units /= 10;
  return a == b;
}

// Until a vertex is removed, those of the first version keep their indices.
const VertexNames& FirstNames(const Graph& graph, EditChain edits) {
  for (const GraphChanges* edit : edits) {
    if (!edit->new_indices.empty()) return edit->old_names;
  }
  return graph.names();
}

}  // namespace

absl::StatusOr<TreeChanges> CompareTrees(const Graph& graph, const CutTree& tree,
                                         const CutTree& old, int old_exponent, EditChain edits,
                                         const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<TreeChanges> {
    TreeChanges changes{.old_names = &FirstNames(graph, edits),
                        .reservation = Reservation(context.memory)};
    const auto index_now = [&](Vertex v) {
      if (changes.old_names == &graph.names()) return v;
      return graph.names().Find(changes.old_names->Name(v)).value_or(kNoVertex);
    };
    CUTD_ASSIGN_OR_RETURN(const Reservation scratch,
                          context.Reserve(tree.node_count(), "comparing trees"));
    Array<uint8_t> stays(tree.node_count(), false);
    const auto find = [&](Vertex child, Vertex parent, Amount old_weight) {
      if (child == kNoVertex || parent == kNoVertex || tree.parents[child] != parent) return false;
      return (stays[child] = SameNumber({old_weight, old_exponent},
                                        graph.ToDecimal(tree.weights[child]))) != 0;
    };
    for (Vertex v = 0; v < old.node_count(); ++v) {
      PollStop();
      const Edge edge{v, old.parents[v], old.weights[v]};
      if (edge.head == kNoVertex) continue;
      const Vertex tail = index_now(edge.tail);
      const Vertex head = index_now(edge.head);
      if (find(tail, head, edge.amount) || find(head, tail, edge.amount)) continue;
      CUTD_RETURN_IF_ERROR(Append(changes.old_edges, edge, changes.reservation));
    }
    for (Vertex v = 0; v < tree.node_count(); ++v) {
      PollStop();
      if (stays[v] || tree.parents[v] == kNoVertex) continue;
      CUTD_RETURN_IF_ERROR(
          Append(changes.new_edges, {v, tree.parents[v], tree.weights[v]}, changes.reservation));
    }
    return changes;
  });
}

}  // namespace cutd
