// King and Rao's game, which chooses each vertex's current arc among its admissible ones.
//
// Relabelling a vertex cuts every current arc into it, so the player spreads them out. A head's
// ratio is the share of its arcs that crowded vertices (those with many arcs in play) have
// designated. Ratios fall into levels that double, and a crowded vertex designates an arc to the
// lowest level. A head that reaches the top level sets off a reset, which makes all who designated
// an arc to a high level choose again.
//
// The paper has a node for each vertex and label. This has one a vertex, whose arcs come back into
// play after a relabel, for O(n + m) memory. A reset scans all vertices, and does not nest.
#pragma once

#include <span>

#include "core/graph/graph.h"

namespace cutd {

class DesignationGame {
 public:
  static constexpr int kTopLevel = 6;
  static constexpr size_t kBytesPerVertex = (kTopLevel + 1 + 5) * sizeof(Arc) + 2;
  static constexpr size_t kBytesPerArc = 2 * sizeof(Arc) + 1;

  struct Rules {
    double crowd;       // A vertex with more arcs in play than this is crowded.
    double base_ratio;  // Level i starts at this times 2^i.
  };

  // The paper's, for an epsilon of 1 / kTopLevel.
  static Rules RulesFor(const Graph& graph);

  DesignationGame(const Graph& graph, Rules rules);

  Arc designated(Vertex v) const { return designated_[v]; }  // kNoArc if it has none in play.
  bool in_play(Arc a) const { return in_play_[a] != 0; }

  // Puts an arc into play. Call Designate once a vertex's arcs are in.
  void Add(Vertex tail, Arc a);
  void Designate(Vertex v);
  // Takes an arc out of play, and designates another if need be.
  void Remove(Arc a);
  void Clear();

  // A vertex that a reset has made choose again since the last call, or kNoVertex.
  Vertex TakeRedesignated();

 private:
  Arc& FirstAt(Vertex v, int level) { return firsts_[size_t{v} * (kTopLevel + 1) + level]; }
  void List(Vertex tail, Arc a);
  void Unlist(Vertex tail, Arc a);
  int RatioLevel(Vertex head) const;
  void SetLevel(Vertex head, int level);
  void ChangeLoad(Vertex head, int change);
  void Choose(Vertex v);
  void Undesignate(Vertex v);
  void Reset();

  const Graph& graph_;
  const Rules rules_;
  // By arc. Those in play are listed by their tail and their head's level.
  Array<uint8_t> in_play_;
  Array<Arc> nexts_;
  Array<Arc> previous_;
  Array<Arc> firsts_;
  // By vertex.
  Array<Arc> designated_;
  Array<uint32_t> choices_;  // Its arcs in play.
  Array<uint8_t> crowded_;   // Whether it was when it designated its arc.
  Array<uint32_t> loads_;    // The crowded vertices that have designated an arc to it.
  Array<uint8_t> levels_;    // Of its ratio, or one more: falls are followed late, to save work.
  Array<Vertex> redesignated_;
};

}  // namespace cutd
