#include "core/cut/query/subtrees.h"

#include <algorithm>

#include "core/base/polled_loop.h"
#include "core/base/status.h"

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
absl::StatusOr<Array<Vertex>> BottomUp(const CutTree& tree, const Context& context) {
  const Vertex nodes = tree.node_count();
  Array<Vertex> children_left(nodes, 0);
  CUTD_RETURN_IF_ERROR(PolledLoop(context, nodes, [&](Vertex node) {
    if (tree.parents[node] != kNoVertex) ++children_left[tree.parents[node]];
  }));
  Array<Vertex> order;
  order.reserve(nodes);
  CUTD_RETURN_IF_ERROR(PolledLoop(context, nodes, [&](Vertex node) {
    if (children_left[node] == 0) order.push_back(node);
  }));
  CUTD_RETURN_IF_ERROR(PolledLoop(context, nodes, [&](size_t i) {
    const Vertex parent = i < order.size() ? tree.parents[order[i]] : kNoVertex;
    if (parent != kNoVertex && --children_left[parent] == 0) order.push_back(parent);
  }));
  if (order.size() != nodes) return Internal("the cut tree has a cycle");
  return order;
}

}  // namespace

absl::StatusOr<Subtrees> Subtrees::Make(const CutTree& tree, const Context& context) {
  if (!IndicesInRange(tree)) return Internal("the cut tree is malformed");
  const size_t nodes = tree.node_count();
  const size_t vertices = std::max(nodes, tree.homes.size());
  Subtrees result;
  CUTD_ASSIGN_OR_RETURN(result.reservation_,
                        context.Reserve(16 * nodes + 4 * vertices, "the sides of a cut tree"));
  CUTD_ASSIGN_OR_RETURN(const Array<Vertex> order, BottomUp(tree, context));

  Array<Range>& ranges = result.ranges_;
  ranges.assign(nodes, {0, 0});
  CUTD_RETURN_IF_ERROR(
      PolledLoop(context, vertices, [&](Vertex v) { ++ranges[tree.home_of(v)].size; }));
  CUTD_RETURN_IF_ERROR(PolledLoop(context, nodes, [&](size_t i) {
    const Vertex parent = tree.parents[order[i]];
    if (parent != kNoVertex) ranges[parent].size += ranges[order[i]].size;
  }));

  // A range fills from its end, so `begin` is right once its children and vertices are all in.
  CUTD_RETURN_IF_ERROR(PolledLoop(context, nodes, [&](size_t i) {
    const Vertex node = order[nodes - 1 - i];
    const Vertex parent = tree.parents[node];
    ranges[node].begin = parent == kNoVertex ? vertices : ranges[parent].begin;
    if (parent != kNoVertex) ranges[parent].begin -= ranges[node].size;
  }));
  result.vertices_.resize(vertices);
  CUTD_RETURN_IF_ERROR(PolledLoop(context, vertices, [&](size_t i) {
    const Vertex v = vertices - 1 - i;
    result.vertices_[--ranges[tree.home_of(v)].begin] = v;
  }));
  result.reservation_.ShrinkTo(result.bytes());
  return result;
}

}  // namespace cutd
