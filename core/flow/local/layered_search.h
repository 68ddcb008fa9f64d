// A breadth-first search of the residual network from the sources, or backwards from the sinks.
//
// A vertex keeps a chain of the steps that lead to it from the layer before, so tracing a path back
// reads no adjacency list: that of a hub is scanned only if the search expands the hub.
//
// Both ends' searches share one array of labels. A label is its search's base plus the vertex's
// current step, so it is also a time stamp: restarting raises the base past all of the search's
// labels, which frees its vertices at no cost. A chain ends with its vertex's stale label, so a
// vertex that runs out of steps is free too.
#pragma once

#include <array>
#include <span>

#include "core/flow/local/arc_block.h"
#include "core/flow/query.h"

namespace cutd {

class LayeredSearch {
 public:
  // An open arc from this search's last layer to the other's.
  struct Bridge {
    Arc arc;
    Vertex from;
    Vertex to;
  };

  // `labels` has an element for each vertex, all 0.
  LayeredSearch(const Graph& graph, bool backward, uint32_t* labels);
  static size_t Bytes(const Graph& graph);

  // Whether the stamps have run out. Then both searches must Forget(), and the labels become 0.
  bool worn() const;
  void Forget();
  void Restart(const Link* links, std::span<const Vertex> terminals, DinitzSteps options);

  bool backward() const { return open_ == kTwinOpen; }
  bool holds(Vertex v) const { return stamps_.contains(labels_[v]); }
  // Whether flow may pass over an arc that points away from the terminals.
  bool open(Arc a) const { return (links_[a] & open_) != 0; }
  // Whether all arcs of the last layer have been taken.
  bool exhausted() const { return place_.vertex == layer_end_; }

  // The number of arcs in the last layer, of which each Weigh() counts a few vertices' more.
  uint64_t volume() const { return volume_; }
  bool weighed() const { return weighed_ == layer_end_; }
  void Weigh();

  // Both take the next block of arcs from the last layer, and return how many that is.
  // Expand also adds to the next layer, until it sees a bridge.
  size_t Expand(const LayeredSearch& other);
  size_t FindBridges(const LayeredSearch& other);
  // All of the last block's.
  std::span<const Bridge> bridges() const { return {bridges_.data(), bridge_count_}; }
  // Once the last layer is exhausted, makes the next of what it led to.
  void NextLayer();
  void RewindLayer() { place_ = {layer_begin_}; }

  // Finds open steps from `v` back to a terminal, and gives up the steps that lead nowhere.
  bool Trace(Vertex v);
  // The last Trace's arcs, which point away from the terminals, from its vertex back.
  std::span<const ArcBlock::Origin> path() const { return {path_.data(), path_size_}; }
  // Call it after flow has gone along path(). Says whether all of the terminals' arcs are now full.
  bool CloseOutlet();

 private:
  struct Step {
    ArcBlock::Origin origin;  // Its arc points away from the search's terminals.
    uint32_t next;            // The label that its vertex takes once this step is of no more use.
  };

  struct Stamps {
    uint32_t base;
    uint32_t count;

    bool contains(uint32_t label) const { return label - base < count; }
  };

  static constexpr uint32_t kStampsPerSearch = uint32_t{1} << 31;

  uint32_t FirstStamp() const { return backward() ? kStampsPerSearch + 1 : 1; }
  template <class Worth>
  void TakeBlock(Worth worth);
  template <class Wanted>
  std::span<const uint32_t> Select(Wanted wanted);
  void KeepBridges(const LayeredSearch& other);

  const Arc* const first_arcs_;
  const Arc* const twins_;
  uint32_t* const labels_;
  const Link open_;
  const Link* links_ = nullptr;
  DinitzSteps options_;

  Array<Step> steps_;         // Step 0 stands for being a terminal.
  Stamps stamps_;             // One for each step.
  uint32_t older_steps_ = 0;  // Those that lead to whole layers.

  Array<Vertex> queue_;
  size_t queue_size_ = 0;
  size_t layer_begin_ = 0;
  size_t layer_end_ = 0;  // Where the last whole layer ends and the one being found begins.
  QueuePlace place_;      // The first arc not yet taken.
  size_t weighed_ = 0;
  uint64_t volume_ = 0;
  uint32_t depth_ = 0;
  uint32_t outlets_ = 0;  // The terminals' open arcs, once the first layer is whole.

  Array<ArcBlock::Origin> path_;
  size_t path_size_ = 0;

  ArcBlock block_;
  std::array<uint32_t, ArcBlock::kCapacity> selected_;
  std::array<Bridge, ArcBlock::kCapacity> bridges_;
  size_t bridge_count_ = 0;
};

}  // namespace cutd
