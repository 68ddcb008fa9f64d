// The tree's edges while their ends are still being found.
//
// Each set that is cut off gives one edge, which is filed under the set's leader; no terminal
// leads twice. The edge's inner end is the terminal with which the contracted outside of the set
// finally falls, and its outer end the one with which the contracted set does. So ends are
// settled just like the graph's other non-terminals: each is a tag that is given a home.
//
// Threads may work on different tags and edges at once.
#pragma once

#include "core/base/parallel/team.h"
#include "core/cut/builder/piece.h"
#include "core/cut/cut_tree.h"
#include "core/graph/graph.h"

namespace cutd::builder {

class Links {
 public:
  explicit Links(const Graph& graph);

  Tag inner_end(Vertex leader) const { return vertex_count_ + 2 * leader; }
  Tag outer_end(Vertex leader) const { return inner_end(leader) + 1; }

  void Weigh(Vertex leader, Amount weight) { weights_[leader] = graph_.Reported(weight); }
  void Settle(Tag tag, Vertex terminal) { homes_[tag] = terminal; }
  Vertex home(Tag tag) const { return homes_[tag]; }

  // A terminal whose cut is itself alone.
  void HangLeaf(Vertex leaf, Vertex parent, Amount weight) {
    Weigh(leaf, weight);
    Settle(leaf, leaf);
    Settle(inner_end(leaf), leaf);
    Settle(outer_end(leaf), parent);
  }

  // The tree, once all tags have homes. `root` is the terminal that leads no set.
  CutTree Finish(const Array<uint8_t>& is_terminal, Vertex root, Team& team) &&;

 private:
  void HangFrom(Vertex root, const Array<uint8_t>& is_terminal, CutTree& tree, Team& team);
  void KeepTerminals(const Array<uint8_t>& is_terminal, CutTree& tree, Team& team) const;

  const Graph& graph_;
  Vertex vertex_count_;
  Array<Vertex> homes_;    // By tag.
  Array<Amount> weights_;  // By leader.
};

}  // namespace cutd::builder
