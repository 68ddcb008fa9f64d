// SciPy's linkage matrix, as text for numpy.loadtxt: clusters merge along the tree's edges, the
// heaviest first. SciPy wants finite heights that rise, so a merge stands at the heaviest finite
// weight minus its own, and an infinite one at 0. Comments give that weight and the leaves' names.
#include <algorithm>

#include "core/base/escape.h"
#include "core/cut/output/tree_writer.h"
#include "core/cut/query/edge_order.h"
#include "core/cut/query/node_groups.h"

namespace cutd {

absl::Status WriteTreeLinkage(TreeWriter& out) {
  const CutTree& tree = out.tree;
  const Vertex nodes = tree.node_count();
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                        out.context.Reserve(size_t{12} * nodes, "a linkage matrix"));
  CUTD_ASSIGN_OR_RETURN(const Array<Vertex> edges, EdgesByWeight(tree, out.context));
  const auto infinite = std::ranges::partition_point(
      edges, [&](Vertex node) { return tree.weights[node] != kInfinite; });
  const Amount heaviest = infinite == edges.begin() ? 0 : tree.weights[infinite[-1]];

  out.text += "# labels: [";
  CUTD_RETURN_IF_ERROR(out.Each(nodes, [&](Vertex node) {
    if (node > 0) out.text += ", ";
    AppendJsonString(out.Name(node), out.text);
  }));
  out.text += fmt::format("]\n# height = {} - connectivity\n", out.Number(heaviest));

  NodeGroups groups(nodes);
  // By leader: the group's number in SciPy's terms.
  Array<Vertex> clusters = CountingUp<Vertex>(nodes);
  return out.Each(edges.size(), [&](size_t row) {
    const Vertex node = edges[edges.size() - 1 - row];
    const auto [large, small] = groups.LargerFirst(node, tree.parents[node]);
    groups.Absorb(large, small);
    const auto [first, second] = std::minmax({clusters[large], clusters[small]});
    const Amount height = heaviest - std::min(heaviest, tree.weights[node]);
    out.text += fmt::format("{} {} {} {}\n", first, second, out.Number(height), groups.size(large));
    clusters[large] = nodes + row;
  });
}

}  // namespace cutd
