#include "core/cut/output/fold_tree.h"

#include <algorithm>
#include <queue>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cut/query/subtrees.h"

namespace cutd {
namespace {

// Of the edges that stay in a folded tree, one in so many may lead to a leaf.
constexpr size_t kEdgesPerLeaf = 6;

// The lesser claim keeps its edge.
struct Claim {
  enum Kind { kLightest, kInner, kLeaf } kind;
  double weight_per_vertex;
  Vertex node;

  auto operator<=>(const Claim&) const = default;
};

// By node: whether the edge to its parent stays.
std::vector<bool> KeptEdges(const CutTree& tree, const Subtrees& subtrees,
                            const Array<Vertex>& degrees, size_t count) {
  Amount lightest = kInfinite;
  Amount lightest_positive = kInfinite;
  for (Vertex node = 0; node < tree.node_count(); ++node) {
    PollStop();
    if (tree.parents[node] == kNoVertex) continue;
    lightest = std::min(lightest, tree.weights[node]);
    if (tree.weights[node] > 0) lightest_positive = std::min(lightest_positive, tree.weights[node]);
  }
  std::priority_queue<Claim> claims;
  Claim best_lightest{Claim::kLeaf, 0, kNoVertex};
  size_t leaves = 0;
  const auto enter = [&](const Claim& claim) {
    if (claims.size() == count && (count == 0 || claims.top() < claim)) return;
    claims.push(claim);
    leaves += claim.kind == Claim::kLeaf;
    if (claims.size() <= count) return;
    leaves -= claims.top().kind == Claim::kLeaf;
    claims.pop();
  };
  for (Vertex node = 0; node < tree.node_count(); ++node) {
    PollStop();
    const Vertex parent = tree.parents[node];
    if (parent == kNoVertex) continue;
    const Vertex below = subtrees.size(node);
    const Vertex side = std::min<Vertex>(below, subtrees.vertices().size() - below);
    // The offset keeps tiny sides with a cut of 0 from outranking every large side.
    const double weight =
        static_cast<double>(tree.weights[node]) + static_cast<double>(lightest_positive);
    const bool leaf = degrees[node] == 1 || degrees[parent] == 1;
    Claim claim{leaf ? Claim::kLeaf : Claim::kInner, weight / side, node};
    if (tree.weights[node] == lightest &&
        (best_lightest.node == kNoVertex || claim < best_lightest)) {
      std::swap(claim, best_lightest);
    }
    if (claim.node != kNoVertex) enter(claim);
  }
  if (best_lightest.node != kNoVertex) enter({Claim::kLightest, 0, best_lightest.node});

  const size_t most_leaves = count + 1 < tree.node_count() ? count / kEdgesPerLeaf : count;
  std::vector<bool> kept(tree.node_count());
  for (; !claims.empty(); claims.pop()) {
    PollStop();
    kept[claims.top().node] = claims.top().kind != Claim::kLeaf || leaves-- <= most_leaves;
  }
  return kept;
}

}  // namespace

absl::StatusOr<FoldedTree> FoldTree(const CutTree& tree, Vertex most_groups,
                                    const Context& context) {
  const size_t nodes = tree.node_count();
  const size_t group_count = std::min<size_t>(std::max<Vertex>(most_groups, 1), nodes);
  FoldedTree folded;
  if (nodes == 0) return folded;
  CUTD_ASSIGN_OR_RETURN(const Subtrees subtrees, Subtrees::Make(tree, context));
  CUTD_ASSIGN_OR_RETURN(folded.reservation,
                        context.Reserve(9 * nodes + 160 * group_count, "a drawing of a tree"));
  Array<Vertex> degrees(nodes, 0);
  for (Vertex node = 0; node < nodes; ++node) {
    PollStop();
    if (tree.parents[node] == kNoVertex) continue;
    ++degrees[node];
    ++degrees[tree.parents[node]];
  }
  const std::vector<bool> kept = KeptEdges(tree, subtrees, degrees, group_count - 1);

  folded.groups.reserve(group_count);
  folded.edges.reserve(group_count);
  Array<Vertex> group_of(nodes);
  for (Vertex position = 0; position < subtrees.vertices().size(); ++position) {
    PollStop();
    const Vertex node = tree.home_of(subtrees.vertices()[position]);
    if (position != subtrees.begin(node)) continue;
    const Vertex parent = tree.parents[node];
    const Amount weight = tree.weights[node];
    if (parent == kNoVertex || kept[node]) {
      group_of[node] = folded.groups.size();
      folded.groups.push_back({.hub = node, .size = 1});
      if (kept[node]) folded.edges.push_back({group_of[parent], group_of[node], weight});
      continue;
    }
    FoldedTree::Group& group = folded.groups[group_of[node] = group_of[parent]];
    group = {degrees[node] > degrees[group.hub] ? node : group.hub, group.size + 1,
             std::min(group.lightest, weight), std::max(group.heaviest, weight)};
  }
  return folded;
}

}  // namespace cutd
