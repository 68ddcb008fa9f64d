// SciPy's linkage matrix, as text for numpy.loadtxt: clusters merge along the tree's edges, the
// heaviest first. SciPy wants finite heights that rise, so a merge stands at the heaviest finite
// weight minus its own, and an infinite one at 0. Comments give that weight and the leaves' names.
#include <algorithm>

#include "core/base/escape.h"
#include "core/cut/output/tree_writer.h"
#include "core/cut/query/edge_order.h"
#include "core/cut/query/hierarchy.h"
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

// The same for a tree of any size, with a bounded number of leaves. Each component of a coarse
// hierarchy gives one: its nodes that are in no smaller listed component.
absl::Status WriteTreeCondensed(TreeWriter& out) {
  constexpr Vertex kMostLeaves = 500;  // SciPy recurses once for each.
  const Vertex most = out.options.most_drawn_nodes;
  if (most < 2 || most > kMostLeaves) {
    return InvalidArgument("a condensed linkage has from 2 to {} leaves", kMostLeaves);
  }
  if (out.tree.node_count() <= most) return WriteTreeLinkage(out);
  CUTD_ASSIGN_OR_RETURN(const TreeIndex index, TreeIndex::Make(out.tree, out.context));
  const HierarchyOptions coarse{.rows = most / 2, .most_components = most, .most_singles = 0};
  CUTD_ASSIGN_OR_RETURN(Hierarchy hierarchy, FindHierarchy(out.graph, index, coarse, out.context));
  std::vector<Hierarchy::Component>& parts = hierarchy.components;
  if (parts.size() == 1) parts.push_back({0, 1, kInfinite, parts[0].hub});  // SciPy needs two.
  Amount heaviest = 0;
  for (const ConnectivityLevel& level : Polled(index.levels())) {
    if (level.value != kInfinite) heaviest = level.value;
  }

  struct Cluster {
    size_t number = 0;  // In SciPy's terms.
    size_t leaves = 0;
  };
  std::vector<Vertex> own(parts.size());
  for (size_t row = 0; row < parts.size(); ++row) {
    own[row] = parts[row].size;
    if (row > 0) own[parts[row].parent] -= parts[row].size;
  }
  std::vector<Cluster> clusters(parts.size());
  size_t numbered = 0;
  out.text += "# labels: [";
  for (size_t row = 0; row < parts.size(); ++row) {
    if (own[row] == 0) continue;
    if (numbered > 0) out.text += ", ";
    clusters[row] = {numbered++, 1};
    std::string label = out.graph.names().Name(parts[row].hub);
    if (own[row] < parts[row].size) {
      label = fmt::format("({})", own[row]);
    } else if (own[row] > 1) {
      label += fmt::format(" ({})", own[row]);
    }
    AppendJsonString(label, out.text);
  }
  out.text += fmt::format("]\n# height = {} - connectivity\n", out.Number(heaviest));

  // Each joins its parent, the best-connected parents first.
  const auto weight = [&](size_t row) { return parts[parts[row].parent].connectivity; };
  Array<Vertex> order = CountingUp<Vertex>(parts.size());
  std::stable_sort(order.begin() + 1, order.end(),
                   [&](Vertex a, Vertex b) { return weight(a) > weight(b); });
  for (const Vertex row : std::span(order).subspan(1)) {
    Cluster& whole = clusters[parts[row].parent];
    const Cluster part = clusters[row];
    if (whole.leaves == 0) {
      whole = part;
      continue;
    }
    out.text += fmt::format("{} {} {} {}\n", whole.number, part.number,
                            out.Number(heaviest - std::min(heaviest, weight(row))),
                            whole.leaves + part.leaves);
    whole = {numbered++, whole.leaves + part.leaves};
  }
  return absl::OkStatus();
}

}  // namespace cutd
