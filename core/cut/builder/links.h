// The tree's edges while their ends are still being found.
//
// Each side that is cut off gives one edge, which is filed under the side's leader; no terminal
// leads twice. The edge's inner end is the terminal with which the contracted outside of the side
// finally falls, and its outer end the one with which the contracted side does. So ends are
// settled just like the graph's other non-terminals: each is a tag that is given a home.
//
// Vertices are those of the first piece. Threads may work on different tags and edges at once.
#pragma once

#include "core/base/parallel/team.h"
#include "core/cut/builder/piece.h"
#include "core/cut/cut_tree.h"

namespace cutd::builder {

template <Capacity C>
class Links {
 public:
  explicit Links(Vertex vertex_count)
      : vertex_count_(vertex_count), homes_(3 * size_t{vertex_count}), weights_(vertex_count) {}

  Tag inner_end(Vertex leader) const { return vertex_count_ + 2 * leader; }
  Tag outer_end(Vertex leader) const { return inner_end(leader) + 1; }

  void Weigh(Vertex leader, C weight) { weights_[leader] = weight; }
  void Settle(Tag tag, Vertex terminal) { homes_[tag] = terminal; }

  // A terminal whose cut is itself alone.
  void HangLeaf(Vertex leaf, Vertex parent, C weight) {
    Weigh(leaf, weight);
    Settle(leaf, leaf);
    Settle(inner_end(leaf), leaf);
    Settle(outer_end(leaf), parent);
  }

  // Once all tags have homes, writes the terminals' parents and weights at their `originals`, and
  // all homes if the tree has room for them. `root` is the terminal that leads no side.
  void Finish(Vertex root, const Array<Vertex>& originals, CutTree& tree, Team& team) const {
    const Array<Edges> around = EdgesUp(root);
    team.ForEach(vertex_count_, [&](Vertex v) {
      if (!tree.homes.empty()) tree.homes[originals[v]] = originals[homes_[v]];
      if (homes_[v] != v) return;
      const Vertex leader = around[v].leaders;
      tree.parents[originals[v]] = v == root ? kNoVertex : originals[OtherEnd(leader, v)];
      tree.weights[originals[v]] = v == root ? 0 : weights_[leader];
    });
  }

 private:
  struct Edges {
    Vertex count;
    Vertex leaders;  // Their exclusive or.
  };

  Vertex OtherEnd(Vertex leader, Vertex end) const {
    return homes_[inner_end(leader)] ^ homes_[outer_end(leader)] ^ end;
  }

  // Takes leaves off one by one, until each terminal has only the edge to its parent.
  Array<Edges> EdgesUp(Vertex root) const {
    Array<Edges> around(vertex_count_, Edges{});
    for (Vertex leader = 0; leader < vertex_count_; ++leader) {
      PollStop();
      if (homes_[leader] != leader || leader == root) continue;
      for (const Vertex end : {homes_[inner_end(leader)], homes_[outer_end(leader)]}) {
        ++around[end].count;
        around[end].leaders ^= leader;
      }
    }
    for (Vertex start = 0; start < vertex_count_; ++start) {
      PollStop();
      for (Vertex v = start; v != root && around[v].count == 1;) {
        PollStop();
        const Vertex leader = around[v].leaders;
        around[v].count = 0;
        v = OtherEnd(leader, v);
        --around[v].count;
        around[v].leaders ^= leader;
      }
    }
    return around;
  }

  Vertex vertex_count_;
  Array<Vertex> homes_;  // By tag.
  Array<C> weights_;     // By leader.
};

}  // namespace cutd::builder
