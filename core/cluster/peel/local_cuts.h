// The most balanced minimum cut between two nearby vertices, at a cost that follows its small side.
//
// Flow is sent along paths that two searches find, one from each end and a few arcs at a time. The
// one that runs dry has found a small side. The other minimum cuts are the closed sets of the
// residual graph, so the neighbours of all that was found are tested for reaching each other in the
// same way. Once they all do, everything else is one strong component, which need not be visited.
#pragma once

#include <array>

#include "core/cluster/peel/work_budget.h"
#include "core/graph/graph.h"

namespace cutd {

struct LocalCut {
  Amount capacity;
  // Empty if the capacity is only a lower bound, or if the cuts involve half of the graph.
  Array<Vertex> side;
};

template <Capacity C>
class LocalCuts {
 public:
  // The graph is undirected and connected, and stays so.
  LocalCuts(const Graph& graph, std::span<const C> capacities, const WorkBudget& budget);

  static size_t Bytes(const Graph& graph) {
    return (sizeof(Link) + 4 * sizeof(Arc)) * graph.arc_count() + size_t{64} * graph.vertex_count();
  }

  // Looks only for cuts below `limit`, and while the budget lasts.
  LocalCut Between(Vertex source, Vertex sink, Amount limit);

  void Remove(std::span<const Vertex> vertices);

 private:
  enum Direction { kForward, kBackward };
  enum class Ways { kAll, kAgainstFlow };
  enum class Role : uint8_t { kFar, kBorder, kEnclosed, kTied };
  static constexpr uint32_t kNever = ~uint32_t{0};

  struct Link {
    Vertex head;
    Arc twin;
    std::array<C, 2> room;  // By direction: to the head, and from it.
  };
  struct Node {
    Arc begin;  // Its links to vertices that remain.
    Arc end;
    uint32_t visit;  // stamp_ plus the direction if a current search has come; kNever if enclosed.
    Arc parent;      // The link by which it came.
  };
  struct Search {
    Array<Vertex> queue;
    size_t reached;
    size_t expanded;
    Arc next;  // A link of queue[expanded].
    size_t work;
  };

  std::span<const Link> LinksOf(Vertex v) const {
    return {links_.data() + nodes_[v].begin, links_.data() + nodes_[v].end};
  }
  void Unlink(Vertex v, Arc a);
  template <Direction kDirection>
  Arc Advance(Ways ways);
  Arc Connect(Vertex from, Vertex to, Ways ways = Ways::kAll);
  Amount Augment(Arc meeting, Amount most);
  void EncloseDrySearch();
  bool StronglyConnected(Vertex v, Vertex pivot);
  bool EncloseAllCuts(Vertex source, Vertex sink);
  Array<Vertex> LargestSide(Direction direction);
  void Clear();

  const WorkBudget& budget_;
  size_t vertex_count_;
  Array<Node> nodes_;
  Array<Link> links_;
  Array<Arc> used_;  // Links whose room may have changed.

  std::array<Search, 2> searches_;
  Direction dry_ = kForward;  // The search that ran dry last.
  uint32_t stamp_ = 0;

  Array<Role> roles_;
  Array<Vertex> border_;    // Were next to enclosed vertices at some time.
  Array<Vertex> enclosed_;  // On the small side of some minimum cut.
};

extern template class LocalCuts<int32_t>;
extern template class LocalCuts<int64_t>;
extern template class LocalCuts<Amount>;

}  // namespace cutd
