// The part of a graph that a local method has seen. Its vertices have places from 0, in the order
// in which they were met. Opening one adds its neighbours.
#pragma once

#include "core/base/context.h"
#include "core/graph/graph.h"

namespace cutd {

// It also reserves 96 bytes a place for its user's arrays.
class Patch {
 public:
  Patch(const Graph& graph, const Context& context) : graph_(graph), reservation_(context.memory) {}

  Vertex size() const { return members_.size(); }
  size_t arc_count() const { return heads_.size(); }  // Of the open vertices.
  Vertex vertex(Vertex place) const { return members_[place].vertex; }
  Amount degree(Vertex place) const { return members_[place].degree; }  // Weighted, in the graph.
  bool is_open(Vertex place) const { return members_[place].first != kNoArc; }

  // Both leave alone what has been done before.
  absl::Status Add(std::span<const Vertex> vertices);
  absl::Status Open(Vertex place);

  // Calls visit(place of the head, capacity) for the arcs of an open vertex.
  template <class Visit>
  void ForEachArc(Vertex place, Visit visit) const {
    const Member& member = members_[place];
    const Arc first = graph_.first_arc(member.vertex);
    graph_.WithCapacities([&](auto capacities) {
      for (Arc i = 0; i < graph_.degree(member.vertex); ++i) {
        PollStop();
        visit(heads_[member.first + i], capacities[first + i]);
      }
    });
  }

  Array<Vertex> SortedVertices(std::span<const Vertex> places) const;

 private:
  struct Member {
    Amount degree;
    Vertex vertex;
    Arc first;  // In heads_.
  };

  absl::Status MakeRoomFor(size_t count);
  Vertex& SlotOf(Vertex v);
  Vertex PlaceOf(Vertex v);

  const Graph& graph_;
  Reservation reservation_;
  Array<Member> members_;
  Array<Vertex> heads_;
  Array<Vertex> slots_;  // Places, in a hash table with linear probing that is at most half full.
};

}  // namespace cutd
