#include "core/cut/query/subtrees.h"

#include <algorithm>
#include <cassert>

#include "core/base/status.h"
#include "core/base/stoppable.h"

namespace cutd {
namespace {

bool IndicesInRange(const CutTree& tree) {
  const Vertex nodes = tree.node_count();
  const auto is_node = Polling([&](Vertex node) { return node < nodes; });
  if (tree.weights.size() != nodes || !std::ranges::all_of(tree.homes, is_node)) return false;
  if (tree.terminals.size() != (tree.homes.empty() ? 0 : nodes)) return false;
  for (Vertex node = 0; node < tree.terminals.size(); ++node) {
    const Vertex v = tree.terminals[node];
    if (v >= tree.homes.size() || tree.homes[v] != node) return false;
  }
  return nodes == 0 || (std::ranges::count_if(tree.parents, is_node) == nodes - 1 &&
                        std::ranges::count(tree.parents, kNoVertex) == 1);
}

// Every node after its children. Nodes on a cycle never get their turn.
absl::StatusOr<Array<Vertex>> BottomUp(const CutTree& tree) {
  const Vertex nodes = tree.node_count();
  Array<Vertex> children_left(nodes, 0);
  for (Vertex node = 0; node < nodes; ++node) {
    PollStop();
    if (tree.parents[node] != kNoVertex) ++children_left[tree.parents[node]];
  }
  Array<Vertex> order;
  order.reserve(nodes);
  for (Vertex node = 0; node < nodes; ++node) {
    PollStop();
    if (children_left[node] == 0) order.push_back(node);
  }
  for (size_t i = 0; i < order.size(); ++i) {
    PollStop();
    const Vertex parent = tree.parents[order[i]];
    if (parent != kNoVertex && --children_left[parent] == 0) order.push_back(parent);
  }
  if (order.size() != nodes) return Internal("the cut tree has a cycle");
  return order;
}

// For assertions: whether each node's side lies within its parent's, after the parent's own vertex.
[[maybe_unused]] bool SidesNest(const CutTree& tree, const Subtrees& sides) {
  const auto end = [&](Vertex node) { return sides.begin(node) + sides.size(node); };
  for (Vertex node = 0; node < tree.node_count(); ++node) {
    PollStop();
    const Vertex parent = tree.parents[node];
    if (parent == kNoVertex) continue;
    if (sides.begin(node) <= sides.begin(parent) || end(node) > end(parent)) return false;
  }
  return true;
}

}  // namespace

absl::StatusOr<Subtrees> Subtrees::Make(const CutTree& tree, const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<Subtrees> {
    if (!IndicesInRange(tree)) return Internal("the cut tree is malformed");
    const size_t nodes = tree.node_count();
    const size_t vertices = std::max(nodes, tree.homes.size());
    Subtrees result;
    CUTD_ASSIGN_OR_RETURN(result.reservation_,
                          context.Reserve(16 * nodes + 4 * vertices, "the sides of a cut tree"));
    CUTD_ASSIGN_OR_RETURN(const Array<Vertex> order, BottomUp(tree));

    Array<Range>& ranges = result.ranges_;
    ranges.assign(nodes, {0, 0});
    for (Vertex v = 0; v < vertices; ++v) {
      PollStop();
      ++ranges[tree.home_of(v)].size;
    }
    for (size_t i = 0; i < nodes; ++i) {
      PollStop();
      const Vertex parent = tree.parents[order[i]];
      if (parent != kNoVertex) ranges[parent].size += ranges[order[i]].size;
    }

    // A range fills from its end, so `begin` is right once its children and vertices are all in.
    for (size_t i = 0; i < nodes; ++i) {
      PollStop();
      const Vertex node = order[nodes - 1 - i];
      const Vertex parent = tree.parents[node];
      ranges[node].begin = parent == kNoVertex ? vertices : ranges[parent].begin;
      if (parent != kNoVertex) ranges[parent].begin -= ranges[node].size;
    }
    result.vertices_.resize(vertices);
    for (size_t i = 0; i < vertices; ++i) {
      PollStop();
      const Vertex v = vertices - 1 - i;
      result.vertices_[--ranges[tree.home_of(v)].begin] = v;
    }
    assert(SidesNest(tree, result));
    result.reservation_.ShrinkTo(result.bytes());
    return result;
  });
}

}  // namespace cutd
