// A source set that grows until it holds the whole graph, and one preflow that is never reset.
//
// Every cut that leaves out the root is, at some time, a set X outside the source that holds the
// vertex which is absorbed next. So gathering flow at each vertex before absorbing it meets all
// cuts, as in Hao and Orlin's method.
//
// Arcs that leave the source are full, and what they bring is the supply of their heads. Supply
// moves along residual arcs. For any X outside the source, whatever has been moved,
//
//     the capacity that enters X  =  the supply in X  +  the residual capacity that enters X.
//
// A vertex with supply s therefore lies in no cut below s, and most are absorbed on that ground
// alone, as in Nagamochi and Ibaraki's ordering. The others gather supply from nearby. Since supply
// stays where it was last needed, a long way round (a ring, a torus) is paid for only once.
#pragma once

#include <optional>
#include <span>

#include "core/base/context.h"
#include "core/base/counters.h"
#include "core/flow/whole_graph/waves.h"
#include "core/graph/graph.h"

namespace cutd {

template <Capacity C>
class GrowingSource {
 public:
  using Total = Sum<C>;

  // By arc: the capacity that leaves its tail, and the capacity that enters it. In an undirected
  // graph they are the same. They need not be the graph's own, but keep to the rules of Capacity.
  GrowingSource(const Graph& graph, std::span<const C> out, std::span<const C> in,
                Counters& counters);

  static size_t Bytes(const Graph& graph) {
    return graph.arc_count() * sizeof(C) + graph.vertex_count() * (sizeof(Node) + 20);
  }

  // Lets a Gather that takes many passes over the graph use Waves, if the context has the memory.
  void AllowWaves(const Context& context) { wave_reservation_.emplace(context.memory); }

  // Starts a sweep with no vertex in the source, which has an edge of `supply` to each.
  void Reset(Total supply = 0);

  // Starts a sweep of these vertices alone, at a cost that follows them. All others must be closed,
  // as they are at first and at the end of a sweep. `supplies` is by vertex; without it they are 0.
  void ResetWithin(std::span<const Vertex> vertices, std::span<const Total> supplies = {});

  // Adds vertices to the source, and then each one whose supply this raises to `enough`.
  void Absorb(std::span<const Vertex> vertices, Total enough);
  void Absorb(Vertex v, Total enough) { Absorb({&v, 1}, enough); }

  // A vertex to gather at, or kNoVertex at the end. If any has an edge of some capacity from the
  // source, this one has. It is absorbed before the next call.
  Vertex Next();

  // Moves supply to v until it has `wanted`. If that cannot be, supply(v) is the capacity of the
  // lightest cut around v, and reached() is the smallest set that has such a cut.
  bool Gather(Vertex v, Total wanted);
  std::span<const Vertex> reached() const { return {queue_.data(), reached_}; }

  // Keeps searches out of vertices that no residual arc enters, and so away from their supply.
  void Seal(std::span<const Vertex> vertices) { SetLabels(vertices, kClosed); }
  void Unseal(std::span<const Vertex> vertices) { SetLabels(vertices, 0); }

  // Neither absorbed nor sealed.
  bool open(Vertex v) const { return nodes_[v].label != kClosed; }
  Total supply(Vertex v) const { return nodes_[v].supply; }
  // What the arc's head can still send to its tail.
  C room_in(Arc a) const { return in_[a] + flows_[a]; }

 private:
  static constexpr uint32_t kClosed = ~uint32_t{0};

  struct Node {
    Total supply;
    uint32_t label;  // In the current search: base_ plus its depth. Less if it was not reached.
    Arc parent;      // The arc by which a search reached it.
  };

  void SetLabels(std::span<const Vertex> vertices, uint32_t label);
  void Spread(Vertex v, Total enough);
  void StartSearch(Vertex v);
  bool Search(Vertex v, Total needed, int round);
  void Deliver();
  void Push(Vertex v, Arc a);
  void RunWave(Vertex sink);

  const Graph& graph_;
  const std::span<const C> out_;
  const std::span<const C> in_;
  Counters& counters_;

  Array<C> flows_;  // By arc, from tail to head. Those of the source's arcs are left as they were.
  Array<Node> nodes_;
  Array<Vertex> queue_;  // Of the search.
  size_t reached_ = 0;   // How much of the queue is filled,
  size_t expanded_ = 0;  // and how much had its arcs read.
  uint32_t base_ = 1;
  uint32_t top_ = 0;  // The highest label in use.

  Array<Vertex> pending_;  // Absorbed, with arcs yet to be filled.
  Array<Vertex> fringe_;   // The source's neighbours, newest last. Some are absorbed by now.
  Array<uint8_t> on_fringe_;
  Vertex richest_ = kNoVertex;  // The neighbour with most supply that the last Absorb met.
  Total most_supply_ = 0;
  Vertex first_open_ = 0;

  std::optional<Reservation> wave_reservation_;
  Waves<C> waves_;
};

extern template class GrowingSource<int32_t>;
extern template class GrowingSource<int64_t>;
extern template class GrowingSource<Amount>;

}  // namespace cutd
