// The graphs that Leiden works on, and the three phases that lead from one to the next.
//
// A node stands for one or more vertices, and its mass is their number (CPM) or their volume
// (modularity). Putting two sets of nodes together gains the weight between them, less `penalty`
// times the product of their masses.
#pragma once

#include <span>
#include <vector>

#include "core/base/context.h"
#include "core/base/counters.h"
#include "core/base/random.h"
#include "core/graph/vertex_sets.h"

namespace cutd::leiden {

struct Node {
  Arc begin;  // Its arcs. There may be gaps between those of two nodes.
  Arc end;
  double mass;
};

struct Level {
  Array<Node> nodes;
  std::span<const Vertex> heads;  // The graph's own, or `own_heads`.
  Array<Vertex> own_heads;
  Array<float> weights;
  size_t arc_count = 0;
  double penalty = 0;
  Reservation reservation;

  Vertex size() const { return nodes.size(); }
};

// Adds up the weights from a node or a set to each of the sets next to it. One for each thread.
class alignas(128) LinkSums {
 public:
  explicit LinkSums(Vertex keys) : sums_(keys, 0), keys_(keys + size_t{1}) {}

  void Add(Vertex key, float weight) {
    keys_[count_] = key;
    count_ += static_cast<int>(sums_[key] == 0) & static_cast<int>(weight > 0);
    sums_[key] += weight;
  }
  float operator[](Vertex key) const { return sums_[key]; }

  // Calls visit(key, sum) for each positive sum, in the order of first mention, and forgets all.
  template <class Visit>
  void Drain(Visit visit) {
    for (const Vertex key : std::span(keys_.data(), std::exchange(count_, 0))) {
      visit(key, std::exchange(sums_[key], 0));
    }
  }

 private:
  Array<float> sums_;
  Array<Vertex> keys_;
  size_t count_ = 0;
};

// What the phases of one run share.
struct Workspace {
  std::vector<LinkSums> sums;  // By thread.
  Random random;
  // Under modularity, hubs that move first find better clusters. Under CPM they would fill a few
  // with each other, so there they wait until their neighbours have settled.
  bool hubs_move_last = false;
  Counters counters;

  // A thread is worth waking for about a millisecond of work.
  static int UsefulThreads(size_t arc_count, size_t most) {
    return static_cast<int>(std::min(most, 1 + arc_count / 50'000));
  }
  int ThreadsFor(const Level& level) const { return UsefulThreads(level.arc_count, sums.size()); }
};

// The nodes by falling degree, and otherwise at random.
Array<Vertex> OrderOfTurns(const Level& level, Random& random);

// Moves nodes between clusters for as long as that gains. Clusters are numbered below level.size().
void MoveNodes(const Level& level, std::span<const Vertex> turns, Array<Vertex>& cluster_of,
               Workspace& workspace);

// Splits each cluster into connected parts. Gives each node's part, named by one of its nodes.
Array<Vertex> Refine(const Level& level, std::span<const Vertex> turns,
                     const Array<Vertex>& cluster_of, Workspace& workspace);

// The level whose node i is parts[i]. `part_of` gives that number for each node of `level`.
absl::StatusOr<Level> Aggregate(const Level& level, const VertexSets& parts,
                                const Array<Vertex>& part_of, Workspace& workspace,
                                const Context& context);

}  // namespace cutd::leiden
