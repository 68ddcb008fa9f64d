// A sweep visits the nodes that are due in their turns, a small batch at a time. The threads
// find each node's best move as things stood before the batch; one thread then makes those that
// still gain. Batches do not depend on the number of threads, so neither does the result.
#include <atomic>

#include "core/base/parallel/crew.h"
#include "core/base/parallel/threads.h"
#include "core/base/preload.h"
#include "core/cluster/leiden/level.h"

namespace cutd::leiden {
namespace {

// Two neighbours in one batch do not see each other's moves. This makes that rare.
constexpr size_t kBatchesPerSweep = 64;
constexpr size_t kLargestBatch = 1 << 14;
constexpr size_t kNodesPerTask = 32;
// Borders in a mesh can creep on for long, and the next level moves them faster.
constexpr int kMostSweeps = 20;
// A node is due again once one in this many of its neighbours has moved. Otherwise every hub would
// be read in every sweep. A heavy edge counts as many of the usual ones.
constexpr Arc kNeighboursPerAlert = 32;
constexpr float kMostAlerts = 1 << 20;

struct Move {
  Vertex node;
  Vertex target;  // kNoVertex for a new cluster.
  float weight;   // To the target, less that to the node's own cluster.
  bool wanted;
};

// The median of a sample, and positive.
float UsualWeight(const Level& level) {
  constexpr size_t kSample = 31;
  std::vector<float> weights;
  for (size_t i = 0; i < std::min<size_t>(kSample, level.size()); ++i) {
    const Node& node = level.nodes[i * level.size() / kSample];
    if (node.begin < node.end)
      weights.push_back(level.weights[(node.begin + size_t{node.end}) / 2]);
  }
  std::ranges::sort(weights);
  return weights.empty() ? 1 : std::max(1.0F, weights[weights.size() / 2]);
}

class NodeMover {
 public:
  NodeMover(const Level& level, std::span<const Vertex> turns, Array<Vertex>& cluster_of,
            Workspace& workspace)
      : level_(level),
        turns_(turns),
        cluster_of_(cluster_of),
        workspace_(workspace),
        masses_(level.size(), 0),
        sizes_(level.size(), 0),
        patience_(level.size(), 0),
        per_weight_(1 / UsualWeight(level)) {
    for (Vertex v = 0; v < level.size(); ++v) Join(v, cluster_of[v]);
    for (Vertex cluster = 0; cluster < level.size(); ++cluster) {
      if (sizes_[cluster] == 0) unused_.push_back(cluster);
    }
  }

  // `crew` is null on one thread.
  void Run(Crew* crew) {
    shared_ = crew != nullptr;
    for (int sweep = 0; sweep < kMostSweeps && ListDueNodes(); ++sweep) {
      const size_t size = std::clamp<size_t>(order_.size() / kBatchesPerSweep, 1, kLargestBatch);
      for (size_t begin = 0; begin < order_.size(); begin += size) {
        RunBatch(std::span(order_).subspan(begin, std::min(size, order_.size() - begin)), crew);
      }
    }
  }

 private:
  bool ListDueNodes() {
    order_.resize(level_.size());
    size_t count = 0;
    for (const Vertex v : Polled(turns_)) {
      order_[count] = v;
      count += patience_[v] <= 0;
    }
    order_.resize(count);
    if (workspace_.hubs_move_last) std::ranges::reverse(order_);
    return count > 0;
  }

  void RunBatch(std::span<const Vertex> batch, Crew* crew) {
    for (const Vertex v : batch) {
      patience_[v] = 1 + (level_.nodes[v].end - level_.nodes[v].begin) / kNeighboursPerAlert;
    }
    moves_.resize(batch.size());
    if (crew == nullptr || batch.size() < 2 * kNodesPerTask) {
      workspace_.counters.arcs_scanned += Propose(batch, 0, batch.size(), workspace_.sums[0]);
    } else {
      Ranges ranges(batch.size(), std::max(kNodesPerTask, batch.size() / 64));
      workspace_.counters.arcs_scanned += crew->Run([&](int part) {
        uint64_t arcs = 0;
        ranges.Take([&](size_t begin, size_t end) {
          arcs += Propose(batch, begin, end, workspace_.sums[part]);
        });
        return arcs;
      });
    }
    for (const Move& move : moves_) {
      if (move.wanted) Make(move);
    }
  }

  // Returns how many arcs it read.
  uint64_t Propose(std::span<const Vertex> batch, size_t begin, size_t end, LinkSums& sums) {
    uint64_t arcs = 0;
    for (size_t i = begin; i < end; ++i) {
      PollStop();
      if (i + 8 < end) Preload(&level_.nodes[batch[i + 8]]);
      if (i + 4 < end) {
        const Arc first = level_.nodes[batch[i + 4]].begin;
        Preload(level_.heads.data() + first);
        Preload(level_.weights.data() + first);
        Preload(&cluster_of_[batch[i + 4]]);
      }
      moves_[i] = BestMove(batch[i], sums);
      if (moves_[i].wanted) AlertNeighbours(moves_[i]);
      arcs += level_.nodes[batch[i]].end - level_.nodes[batch[i]].begin;
    }
    return arcs;
  }

  // The weight to the cluster less that to all others. Most nodes stay on this ground alone.
  float Surplus(const Node& node, Vertex cluster) const {
    // Two sums in turn, so that an addition need not wait for the last.
    float even = 0;
    float odd = 0;
    for (size_t a = node.begin; a < node.end; ++a) {
      const uint32_t sign = uint32_t{cluster_of_[level_.heads[a]] != cluster} << 31;
      even += std::bit_cast<float>(std::bit_cast<uint32_t>(level_.weights[a]) ^ sign);
      std::swap(even, odd);
    }
    return even + odd;
  }

  Move BestMove(Vertex v, LinkSums& sums) const {
    const Node node = level_.nodes[v];
    const Vertex own = cluster_of_[v];
    const double price = level_.penalty * node.mass;
    if (sizes_[own] > 1 && Surplus(node, own) >= price * (masses_[own] - node.mass)) return {};
    for (Arc a = node.begin; a < node.end; ++a) {
      sums.Add(cluster_of_[level_.heads[a]], level_.weights[a]);
    }
    const float own_weight = sums[own];
    const double staying = sizes_[own] == 1 ? 0 : own_weight - price * (masses_[own] - node.mass);
    double best = std::max(staying, 0.0);
    Move move{v, staying < 0 ? kNoVertex : own, -own_weight, false};
    sums.Drain([&](Vertex cluster, float weight) {
      if (weight <= best || cluster == own) return;
      const double gain = weight - price * masses_[cluster];
      if (gain <= best) return;
      best = gain;
      move.target = cluster;
      move.weight = weight - own_weight;
    });
    move.wanted = move.target != own;
    return move;
  }

  void AlertNeighbours(const Move& move) {
    const Node node = level_.nodes[move.node];
    for (Arc a = node.begin; a < node.end; ++a) {
      const Vertex u = level_.heads[a];
      const std::atomic_ref patience(patience_[u]);
      const int32_t before = patience.load(std::memory_order_relaxed);
      const float strength = std::min(level_.weights[a] * per_weight_, kMostAlerts);
      const int32_t alerts = std::max(1, static_cast<int32_t>(strength)) &
                             -static_cast<int32_t>(cluster_of_[u] != move.target) &
                             -static_cast<int32_t>(before > 0);
      if (!shared_) {
        patience.store(before - alerts, std::memory_order_relaxed);
      } else if (alerts != 0) {
        patience.fetch_sub(alerts, std::memory_order_relaxed);
      }
    }
  }

  // Earlier moves of the batch may have filled the target, or emptied it.
  void Make(const Move& move) {
    const Vertex own = cluster_of_[move.node];
    const double mass = level_.nodes[move.node].mass;
    const bool is_new = move.target == kNoVertex;
    const double more_mass = (is_new ? 0 : masses_[move.target]) - (masses_[own] - mass);
    const bool pointless = is_new ? sizes_[own] == 1 : sizes_[move.target] == 0;
    if (pointless || move.weight <= level_.penalty * mass * more_mass) {
      patience_[move.node] = 0;
      return;
    }
    Join(move.node, is_new ? unused_.pop_back() : move.target);
    masses_[own] -= mass;
    if (--sizes_[own] > 0) return;
    masses_[own] = 0;
    unused_.push_back(own);
  }

  void Join(Vertex v, Vertex cluster) {
    PollStop();
    cluster_of_[v] = cluster;
    masses_[cluster] += level_.nodes[v].mass;
    ++sizes_[cluster];
  }

  const Level& level_;
  const std::span<const Vertex> turns_;
  Array<Vertex>& cluster_of_;
  Workspace& workspace_;
  Array<double> masses_;     // By cluster,
  Array<Vertex> sizes_;      // as are these numbers of nodes.
  Array<Vertex> unused_;     // Empty clusters.
  Array<int32_t> patience_;  // How many more neighbours must move before the node is due.
  const float per_weight_;
  bool shared_ = false;  // By several threads.
  Array<Vertex> order_;
  Array<Move> moves_;
};

}  // namespace

void MoveNodes(const Level& level, std::span<const Vertex> turns, Array<Vertex>& cluster_of,
               Workspace& workspace) {
  NodeMover mover(level, turns, cluster_of, workspace);
  const int threads = workspace.ThreadsFor(level);
  if (threads == 1) return mover.Run(nullptr);
  Crew::Assemble(threads, [&](Crew& crew) { mover.Run(&crew); });
}

}  // namespace cutd::leiden
