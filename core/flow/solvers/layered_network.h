// One phase's network of shortest paths, grown from both ends.
//
// Each end has layers of vertices at equal distance from it. A vertex keeps a chain of the steps
// that lead to it from the layer before, so tracing a path back to an end reads no adjacency list:
// that of a hub is scanned only if the search expands the hub.
//
// A vertex's label is a stamp, its end and its current step in one word: base + 2 * step + end.
// Every phase raises the base past all labels, which makes all vertices unseen at no cost. The last
// step of a chain continues with the vertex's stale label, so a vertex that runs out of steps
// becomes unseen too.
#pragma once

#include <array>
#include <span>

#include "core/flow/engine/residuals.h"

namespace cutd {

class LayeredNetwork {
 public:
  enum End : uint32_t { kSources = 0, kSinks = 1 };
  static End Opposite(End end) { return static_cast<End>(end ^ 1); }
  // Whether flow may pass over a link that is followed away from `end`.
  static Link OpenBit(End end) { return end == kSources ? kArcOpen : kTwinOpen; }

  struct Step {
    Arc arc;  // Points away from its end.
    Vertex from;
    uint32_t next;  // The label that its vertex takes once this step is of no more use.
  };

  explicit LayeredNetwork(const Graph& graph);
  static size_t Bytes(const Graph& graph);

  void StartPhase(const Link* links, std::span<const Vertex> sources,
                  std::span<const Vertex> sinks);

  // The end whose last layer has fewer arcs to scan.
  End CheaperEnd();
  // The part of an end's last layer that is not yet expanded.
  std::span<const Vertex> frontier(End end) const {
    const Search& search = searches_[end];
    return {search.queue.data() + search.next, search.queue.data() + search.layer_end};
  }
  uint32_t depth(End end) const { return searches_[end].depth; }

  // Expands vertices of the frontier, adding their arcs to `scanned` until it reaches `pause`.
  // Returns true, and stays at the vertex, once one has an open arc to the other end's last layer.
  bool Expand(End end, uint64_t& scanned, uint64_t pause);
  // Once the frontier is used up, makes the next layer of what it found.
  void NextLayer(End end);

  // The first open arc of [a, last) that leads to a live vertex of the other end, or `last`.
  Arc FindBridge(End end, Arc a, Arc last) const;
  // Finds open steps from `v` back to its end, and gives up the steps that lead nowhere.
  bool Trace(End end, Vertex v);
  // The steps of the last successful Trace, from its vertex back to the end.
  std::span<const Step* const> path(End end) const { return searches_[end].path; }
  // How many open arcs left an end's terminals, if the search has been past them.
  uint32_t outlets(End end) const { return searches_[end].outlets; }

 private:
  struct Search {
    Array<Vertex> queue;
    size_t next = 0;       // The first vertex not yet expanded.
    size_t layer_end = 0;  // Where the last whole layer ends and the one being found begins.
    size_t size = 0;
    uint32_t depth = 0;
    uint32_t outlets = 0;
    size_t weighed = 0;   // The frontier's vertices before this one...
    uint64_t volume = 0;  // ...have this many arcs.
    Array<const Step*> path;
  };

  bool seen(Vertex v) const { return labels_[v] >= base_; }

  const Arc* first_arcs_;
  const Link* links_ = nullptr;
  Array<uint32_t> labels_;
  uint32_t base_ = 2;
  Array<Step> steps_;  // Step 0 stands for being a terminal.
  uint32_t step_count_ = 0;
  uint32_t layer_steps_ = 0;  // Where the steps of the layer being found begin.
  std::array<Search, 2> searches_;
};

}  // namespace cutd
