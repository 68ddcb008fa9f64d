#include "core/cut/builder/links.h"

namespace cutd::builder {

Links::Links(const Graph& graph)
    : graph_(graph),
      vertex_count_(graph.vertex_count()),
      homes_(3 * size_t{vertex_count_}),
      weights_(vertex_count_) {}

// Most edges are filed under their own child already. For the others: an edge belongs to its inner
// end, so it displaces the edge filed there. That one lay on the path from the set's leader to
// that end, which now runs the other way, so it moves on to its other end.
CutTree Links::Finish(Array<Vertex> terminals, Vertex root) && {
  CutTree tree;
  tree.terminals = std::move(terminals);
  const Vertex count = tree.terminals.empty() ? vertex_count_ : tree.terminals.size();
  struct Around {
    Vertex degree;
    Vertex leaders;
  };
  Array<Around> around(vertex_count_, Around{});
  for (Vertex node = 0; node < count; ++node) {
    const Vertex leader = tree.vertex_of(node);
    if (leader == root) continue;
    for (const Vertex end : {home(inner_end(leader)), home(outer_end(leader))}) {
      ++around[end].degree;
      around[end].leaders ^= leader;
    }
  }
  Array<Vertex> nodes;
  if (!tree.terminals.empty()) {
    nodes.resize(vertex_count_);
    for (Vertex node = 0; node < count; ++node) nodes[tree.terminals[node]] = node;
    tree.homes.resize(vertex_count_);
    for (Vertex v = 0; v < vertex_count_; ++v) tree.homes[v] = nodes[home(v)];
  }
  const auto node_of = [&](Vertex v) { return nodes.empty() ? v : nodes[v]; };
  tree.parents.resize(count);
  tree.weights.resize(count);
  tree.parents[node_of(root)] = kNoVertex;
  tree.weights[node_of(root)] = 0;
  for (Vertex node = 0; node < count; ++node) {
    for (Vertex v = tree.vertex_of(node); v != root && around[v].degree == 1;) {
      const Vertex leader = around[v].leaders;
      const Vertex parent = home(inner_end(leader)) ^ home(outer_end(leader)) ^ v;
      tree.parents[node_of(v)] = node_of(parent);
      tree.weights[node_of(v)] = weights_[leader];
      around[v].degree = 0;
      --around[parent].degree;
      around[parent].leaders ^= leader;
      v = parent;
    }
  }
  return tree;
}

}  // namespace cutd::builder
