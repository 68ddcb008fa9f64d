#include "core/cut/builder/links.h"

#include "core/base/stoppable.h"

namespace cutd::builder {

Links::Links(const Graph& graph)
    : graph_(graph),
      vertex_count_(graph.vertex_count()),
      homes_(3 * size_t{vertex_count_}),
      weights_(vertex_count_) {}

CutTree Links::Finish(const Array<uint8_t>& is_terminal, Vertex root, Team& team) && {
  CutTree tree;
  HangFrom(root, is_terminal, tree, team);
  if (std::ranges::find(is_terminal, false) != is_terminal.end()) {
    KeepTerminals(is_terminal, tree, team);
  }
  return tree;
}

// Takes leaves off one by one. A leaf's last edge is what remains of the exclusive or of them all.
void Links::HangFrom(Vertex root, const Array<uint8_t>& is_terminal, CutTree& tree, Team& team) {
  struct Edges {
    Vertex count;
    Vertex leaders;
  };
  Array<Edges> around(vertex_count_, Edges{});
  for (Vertex leader = 0; leader < vertex_count_; ++leader) {
    PollStop();
    if (!is_terminal[leader] || leader == root) continue;
    for (const Vertex end : {home(inner_end(leader)), home(outer_end(leader))}) {
      ++around[end].count;
      around[end].leaders ^= leader;
    }
  }
  tree.parents.resize(vertex_count_);
  for (Vertex start = 0; start < vertex_count_; ++start) {
    PollStop();
    for (Vertex v = start; v != root && around[v].count == 1; v = tree.parents[v]) {
      PollStop();
      const Vertex leader = around[v].leaders;
      const Vertex parent = tree.parents[v] = home(inner_end(leader)) ^ home(outer_end(leader)) ^ v;
      around[v].count = 0;
      --around[parent].count;
      around[parent].leaders ^= leader;
    }
  }
  tree.parents[root] = kNoVertex;
  tree.weights.resize(vertex_count_);
  team.ForEach(vertex_count_, [&](Vertex v) {
    tree.weights[v] = is_terminal[v] && v != root ? weights_[around[v].leaders] : 0;
  });
}

void Links::KeepTerminals(const Array<uint8_t>& is_terminal, CutTree& tree, Team& team) const {
  Array<Vertex> nodes(vertex_count_);
  for (Vertex v = 0; v < vertex_count_; ++v) {
    PollStop();
    nodes[v] = tree.terminals.size();
    if (is_terminal[v]) tree.terminals.push_back(v);
  }
  tree.homes.resize(vertex_count_);
  team.ForEach(vertex_count_, [&](Vertex v) { tree.homes[v] = nodes[home(v)]; });
  Array<Vertex> parents;
  Array<Amount> weights;
  for (const Vertex v : Polled(tree.terminals)) {
    parents.push_back(tree.parents[v] == kNoVertex ? kNoVertex : nodes[tree.parents[v]]);
    weights.push_back(tree.weights[v]);
  }
  tree.parents = std::move(parents);
  tree.weights = std::move(weights);
}

}  // namespace cutd::builder
