// Every node starts as a part of its own. In its turn, each one that is still alone joins
// the part of its cluster with which it gains most, if both are well tied to the rest of that
// cluster. Clusters do not affect each other, so the threads share them out.
#include "core/base/parallel/threads.h"
#include "core/base/preload.h"
#include "core/cluster/leiden/level.h"

namespace cutd::leiden {
namespace {

class Refiner {
 public:
  Refiner(const Level& level, const Array<Vertex>& cluster_of)
      : level_(level),
        cluster_of_(cluster_of),
        part_of_(CountingUp<Vertex>(level.size())),
        parts_(level.size()) {}

  void RefineCluster(std::span<const Vertex> members, LinkSums& sums) {
    if (members.size() <= 1) return;
    double total_mass = 0;
    for (const Vertex v : Polled(members)) {
      parts_[v] = {level_.nodes[v].mass, 0, true};
      total_mass += level_.nodes[v].mass;
    }
    for (size_t i = 0; i < members.size(); ++i) {
      PollStop();
      if (i + 3 < members.size()) {
        const Arc first = level_.nodes[members[i + 3]].begin;
        Preload(level_.heads.data() + first);
        Preload(level_.weights.data() + first);
      }
      if (parts_[members[i]].alone) JoinBestPart(members[i], total_mass, sums);
    }
  }

  Array<Vertex> TakeParts() { return std::move(part_of_); }

 private:
  struct Part {
    double mass;
    float outward;  // The weight to the rest of its cluster. Not kept for a node that is alone.
    bool alone;
  };

  // Calls visit(neighbour, weight) within v's cluster, and returns the sum of those weights.
  template <class Visit>
  float ForInnerArcs(Vertex v, Visit visit) const {
    const Node node = level_.nodes[v];
    const Vertex cluster = cluster_of_[v];
    float sum = 0;
    for (Arc a = node.begin; a < node.end; ++a) {
      if (cluster_of_[level_.heads[a]] != cluster) continue;
      visit(level_.heads[a], level_.weights[a]);
      sum += level_.weights[a];
    }
    return sum;
  }

  // Moving has already seen to it that each single node is well tied to its cluster.
  void JoinBestPart(Vertex v, double total_mass, LinkSums& sums) {
    const float inner = ForInnerArcs(v, [&](Vertex u, float w) { sums.Add(part_of_[u], w); });
    const double price = level_.penalty * parts_[v].mass;
    Vertex best = kNoVertex;
    double best_gain = 0;
    float best_weight = 0;
    sums.Drain([&](Vertex name, float weight) {
      const Part& part = parts_[name];
      const double gain = weight - price * part.mass;
      if (gain < best_gain || (gain == best_gain && best != kNoVertex)) return;
      const double needed = level_.penalty * part.mass * (total_mass - part.mass);
      if (!part.alone && part.outward < needed) return;
      best = name;
      best_gain = gain;
      best_weight = weight;
    });
    if (best == kNoVertex) return;
    Part& part = parts_[best];
    if (std::exchange(part.alone, false)) part.outward = ForInnerArcs(best, [](Vertex, float) {});
    part.outward += inner - 2 * best_weight;
    part.mass += parts_[v].mass;
    part_of_[v] = best;
  }

  const Level& level_;
  const Array<Vertex>& cluster_of_;
  Array<Vertex> part_of_;
  Array<Part> parts_;  // By the node that names it.
};

// The nodes of each cluster, in their turns. Some clusters are empty.
VertexSets MembersInTurn(std::span<const Vertex> turns, const Array<Vertex>& cluster_of) {
  VertexSets clusters{Array<Vertex>(turns.size()), Array<size_t>(turns.size(), 0)};
  for (const Vertex cluster : Polled(cluster_of)) ++clusters.ends[cluster];
  size_t begin = 0;
  for (size_t& end : Polled(clusters.ends)) begin += std::exchange(end, begin);
  for (const Vertex v : Polled(turns)) clusters.vertices[clusters.ends[cluster_of[v]]++] = v;
  return clusters;
}

}  // namespace

Array<Vertex> Refine(const Level& level, std::span<const Vertex> turns,
                     const Array<Vertex>& cluster_of, Workspace& workspace) {
  const VertexSets clusters = MembersInTurn(turns, cluster_of);
  Refiner refiner(level, cluster_of);
  ForRanges(workspace.ThreadsFor(level), clusters.size(), 1 + clusters.size() / 4096,
            [&](size_t begin, size_t end, int thread) {
              for (size_t i = begin; i < end; ++i) {
                refiner.RefineCluster(clusters[i], workspace.sums[thread]);
              }
            });
  workspace.counters.arcs_scanned += level.arc_count;
  return refiner.TakeParts();
}

}  // namespace cutd::leiden
