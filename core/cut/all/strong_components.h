// Strong components of parts of a residual graph, by Gabow's path-based search.
//
// A search costs the arcs of the vertices that it is given. Components come out after all those
// that they reach, so the first few of them always make a set that no open arc leaves.
#pragma once

#include <span>

#include "core/base/stoppable.h"
#include "core/graph/graph.h"
#include "core/graph/vertex_sets.h"

namespace cutd {

class StrongComponents {
 public:
  static constexpr size_t kBytesPerVertex = 36;

  // At first, searches ignore every vertex.
  explicit StrongComponents(const Graph& graph)
      : graph_(graph), positions_(graph.vertex_count(), kIgnored) {}

  // Has searches take in the vertex, until one has placed it.
  void Include(Vertex v) { positions_[v] = kUnseen; }
  void IncludeAll() { positions_.assign(graph_.vertex_count(), kUnseen); }
  void Ignore(Vertex v) { positions_[v] = kIgnored; }
  // A vertex that reaches a sink becomes one too, and is in no component. Its arcs are read only
  // until that is known.
  void MakeSink(Vertex v) { positions_[v] = kSink; }
  bool is_sink(Vertex v) const { return positions_[v] == kSink; }

  // Adds the components that `first` reaches over the arcs for which is_open(arc).
  template <class IsOpen>
  void Search(Vertex first, IsOpen is_open, VertexSets& components) {
    if (positions_[first] == kUnseen) Enter(first, is_open);
    while (!path_.empty()) {
      PollStop();
      const Arc a = path_.back().next++;
      if (a == graph_.first_arc(path_.back().vertex + 1)) {
        Leave(components);
      } else if (const Vertex u = graph_.head(a); positions_[u] != kIgnored && is_open(a)) {
        while (starts_.back() > positions_[u]) starts_.pop_back();
        if (positions_[u] == kUnseen) Enter(u, is_open);
      }
    }
  }

 private:
  static constexpr Vertex kUnseen = kNoVertex;
  static constexpr Vertex kIgnored = kNoVertex - 1;
  static constexpr Vertex kSink = kNoVertex - 2;

  struct Step {
    Vertex vertex;
    Arc next;
  };

  template <class IsOpen>
  void Enter(Vertex v, IsOpen is_open) {
    for (Arc a = graph_.first_arc(v), end = graph_.first_arc(v + 1); a < end; ++a) {
      if (!is_sink(graph_.head(a)) || !is_open(a)) continue;
      MakeSink(v);
      for (const Vertex u : Polled(unplaced_)) MakeSink(u);  // Each of them reaches v.
      unplaced_.clear();
      starts_.clear();
      return path_.clear();
    }
    starts_.push_back(positions_[v] = unplaced_.size());
    unplaced_.push_back(v);
    path_.push_back({v, graph_.first_arc(v)});
  }

  void Leave(VertexSets& components) {
    if (starts_.back() != positions_[path_.pop_back().vertex]) return;
    const auto component = std::span(unplaced_).subspan(starts_.back());
    for (const Vertex u : Polled(component)) Ignore(u);
    components.Add(component);
    unplaced_.resize(starts_.pop_back());
  }

  const Graph& graph_;
  Array<Vertex> positions_;  // By vertex: its place in `unplaced_`, or one of the constants.
  Array<Step> path_;
  Array<Vertex> unplaced_;
  Array<Vertex> starts_;  // Where in `unplaced_` a component may yet turn out to start.
};

}  // namespace cutd
