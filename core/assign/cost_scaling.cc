// Goldberg and Tarjan's cost scaling, with partial augmentations and global price updates.
//
// A flow is epsilon-optimal if no residual arc has a reduced cost below -epsilon. Costs are
// multiplied by n + 1, so that a 1-optimal flow is optimal. Each phase divides epsilon, fills the
// arcs that are now too cheap, and moves the excess that this leaves along short admissible paths.
//
// It departs from the paper in how it ends. A late phase takes as long as an early one, yet changes
// little. So after a phase the network simplex method tries to finish from its flow, for about as
// long as another phase would take. It usually succeeds within three phases.
//
// Goldberg and Tarjan, "Finding Minimum-Cost Circulations by Successive Approximation", 1990.
#include <array>

#include "core/assign/crossover.h"
#include "core/base/stoppable.h"

namespace cutd {
namespace {

template <class F, class P>
class CostScaling : CostResiduals<F, P> {
 public:
  CostScaling(const CostProblem<F, P>& problem, Counters& counters)
      : problem_(problem),
        n_(problem.supplies.size()),
        scale_(n_ + 1),
        counters_(counters),
        current_(n_),
        prices_(n_, 0),
        excesses_(problem.supplies),
        queue_(n_ + 1),
        queued_(n_, 0) {
    while (2 * epsilon() <= problem.largest_cost * scale_) ++epsilon_bits_;
  }

  CostSolution<F, P> Solve() {
    constexpr int kBitsInAPhase = 3;
    this->Build(problem_, scale_);
    while (true) {
      epsilon_bits_ = std::max(0, epsilon_bits_ - kBitsInAPhase);
      const uint64_t scanned = counters_.arcs_scanned;
      Refine();
      if (!feasible_) return CostSolution<F, P>{.feasible = false};
      if (auto solution = Finish(counters_.arcs_scanned - scanned)) return *std::move(solution);
    }
  }

 private:
  using CostResiduals<F, P>::first;
  using CostResiduals<F, P>::arcs;

  struct Ranked {
    Vertex vertex;
    uint32_t next;  // In its bucket.
  };

  P epsilon() const { return P{1} << epsilon_bits_; }

  // `scanned` arcs were the last phase's work. If the first was quick, so will the second be.
  std::optional<CostSolution<F, P>> Finish(uint64_t scanned) {
    constexpr uint64_t kSimplexStepsInAScan = 20;
    if (counters_.phases == 1 && scanned < 16 * arcs.size()) return std::nullopt;
    const uint64_t limit = kSimplexStepsInAScan * std::max<uint64_t>(scanned, 4 * arcs.size());
    const auto basis = Crossover<F, P>(*this, prices_, scale_).Basis();
    return SolveByNetworkSimplex(problem_, &basis, epsilon() == 1 ? kNoWorkLimit : limit,
                                 counters_);
  }

  // The queue is a ring, and holds a vertex at most once.
  void Enqueue(Vertex v) {
    if (std::exchange(queued_[v], 1) == 0) queue_[std::exchange(back_, After(back_))] = v;
  }
  Vertex Dequeue() {
    const Vertex v = queue_[std::exchange(front_, After(front_))];
    queued_[v] = 0;
    return v;
  }
  Vertex After(Vertex place) const { return place == n_ ? 0 : place + 1; }

  void Push(Vertex tail, Arc a, F amount) {
    this->Send(a, amount);
    excesses_[tail] -= amount;
    excesses_[arcs[a].head] += amount;
  }

  void Refine() {
    ++counters_.phases;
    for (Vertex v = 0; v < n_; ++v) {
      PollStop();
      const auto is_admissible = [&](Arc a) {
        const bool is_cheap = arcs[a].cost + prices_[v] < prices_[arcs[a].head];
        return is_cheap & (arcs[a].room > 0);
      };
      this->ForArcsThat(v, is_admissible, [&](Arc a) { Push(v, a, arcs[a].room); });
    }
    for (Vertex v = 0; v < n_; ++v) {
      PollStop();
      if (excesses_[v] > 0) Enqueue(v);
    }
    for (uint64_t next_update = 0; front_ != back_ && feasible_;) {
      PollStop();
      const Vertex v = Dequeue();
      if (front_ != back_) this->Prefetch(queue_[front_]);
      while (excesses_[v] > 0 && feasible_) {
        PollStop();
        if (counters_.arcs_scanned >= next_update) {  // Updates get two fifths of the work.
          const uint64_t before = counters_.arcs_scanned;
          UpdatePrices();
          next_update = counters_.arcs_scanned + (counters_.arcs_scanned - before + n_) * 3 / 2;
        }
        AugmentPartly(v);
      }
    }
  }

  // An admissible arc of v, or else kNoArc, having lowered v's price as far as `ceiling` allows.
  // That is the least cost of a residual arc less the price of its head.
  Arc FindArcOrRelabel(Vertex v, P ceiling) {
    const P price = prices_[v];
    const auto through = [&](Arc a) {
      const P cost = arcs[a].cost - prices_[arcs[a].head];
      const P open = -P{arcs[a].room > 0};  // A mask, since a branch here is a coin toss.
      return (cost & open) | (kLargest<P> & ~open);
    };
    for (Arc a = current_[v], end = first[v + 1]; a < end; ++a) {
      const P cost = through(a);
      if (cost < -price) return current_[v] = a;
      ceiling = std::min(ceiling, cost);
    }
    for (Arc a = first[v]; a < current_[v]; ++a) ceiling = std::min(ceiling, through(a));
    counters_.arcs_scanned += first[v + 1] - first[v];
    if (ceiling == kLargest<P>) [[unlikely]] {  // No arc takes its excess away.
      feasible_ = false;
      return kNoArc;
    }
    prices_[v] = -ceiling - epsilon();
    current_[v] = first[v];
    ++counters_.relabels;
    return kNoArc;
  }

  // Finds an admissible path of a few arcs, or one to a deficit, and sends what it can along it.
  // Returns early if `start` itself is relabelled.
  void AugmentPartly(Vertex start) {
    constexpr int kLongestPath = 6;
    std::array<Arc, kLongestPath> path;
    std::array<Vertex, kLongestPath + 1> vertices = {start};
    int length = 0;
    while (length < kLongestPath && excesses_[vertices[length]] >= 0) {
      // The way back counts as residual, which it is about to be.
      const P back =
          length == 0 ? kLargest<P> : -arcs[path[length - 1]].cost - prices_[vertices[length - 1]];
      if (const Arc a = FindArcOrRelabel(vertices[length], back); a != kNoArc) {
        path[length] = a;
        vertices[++length] = arcs[a].head;
      } else if (length-- == 0) {
        return;
      }
    }
    for (int i = 0; i < length; ++i) {
      const Vertex v = vertices[i];
      Push(v, path[i], std::min<P>(excesses_[v], arcs[path[i]].room));
      if (i > 0 && excesses_[v] > 0) Enqueue(v);
    }
    if (excesses_[vertices[length]] > 0) Enqueue(vertices[length]);
    counters_.pushes += length;
  }

  // Lowers each price by epsilon times the number of relabels that its vertex is from a deficit,
  // as far as the last active vertex: Dijkstra's method on buckets.
  void UpdatePrices() {
    ++counters_.global_relabels;
    ranks_.assign(n_, kNoArc);
    buckets_.clear();
    entries_.clear();
    Vertex active = 0;
    for (Vertex v = 0; v < n_; ++v) {
      PollStop();
      active += excesses_[v] > 0;
      if (excesses_[v] < 0) SetRank(v, 0);
    }
    uint32_t rank = 0;
    while (active > 0 && rank < buckets_.size()) {
      PollStop();
      if (buckets_[rank] == kNoArc) {
        ++rank;
        continue;
      }
      const auto [v, next] = entries_[buckets_[rank]];
      buckets_[rank] = next;
      if (ranks_[v] != rank) continue;
      active -= excesses_[v] > 0;
      if (next != kNoArc) this->Prefetch(entries_[next].vertex);
      RankNeighbours(v, rank);
    }
    feasible_ = active == 0;
    for (Vertex v = 0; v < n_; ++v) {
      PollStop();
      prices_[v] -= epsilon() * std::min(ranks_[v], rank);
      current_[v] = first[v];
    }
  }

  void SetRank(Vertex v, uint32_t rank) {
    if (rank >= buckets_.size()) buckets_.resize(rank + 1, kNoArc);
    ranks_[v] = rank;
    entries_.push_back({v, std::exchange(buckets_[rank], entries_.size())});
  }

  // Ranks are capped, not dropped, so a vertex that gets none can reach no deficit.
  void RankNeighbours(Vertex v, uint32_t rank) {
    const P most_rank = P{3} * n_;
    const P price = prices_[v] - epsilon();
    const auto rank_by = [&](Arc a) -> uint32_t {
      const P slack = prices_[arcs[a].head] - arcs[a].cost - price;  // Of the twin, plus epsilon.
      return std::min(rank + (slack >> epsilon_bits_), most_rank);
    };
    const auto is_nearer = [&](Arc a) {
      return arcs[a].twin_has_room & (rank_by(a) < ranks_[arcs[a].head]);
    };
    this->ForArcsThat(v, is_nearer, [&](Arc a) {
      if (is_nearer(a)) SetRank(arcs[a].head, rank_by(a));  // Or a parallel arc came first.
    });
    counters_.arcs_scanned += first[v + 1] - first[v];
  }

  const CostProblem<F, P>& problem_;
  const Vertex n_;
  const P scale_;
  Counters& counters_;
  Array<Arc> current_;  // No arc before it is admissible.
  Array<P> prices_;
  Array<P> excesses_;
  Array<Vertex> queue_;
  Array<uint8_t> queued_;
  Vertex front_ = 0;
  Vertex back_ = 0;
  int epsilon_bits_ = 0;
  bool feasible_ = true;
  Array<uint32_t> ranks_;
  Array<uint32_t> buckets_;  // By rank: the first entry, which may be out of date.
  Array<Ranked> entries_;
};

}  // namespace

template <class F, class P>
CostSolution<F, P> SolveByCostScaling(const CostProblem<F, P>& problem, Counters& counters) {
  return CostScaling<F, P>(problem, counters).Solve();
}

template CostSolution<int32_t, int64_t> SolveByCostScaling(const CostProblem<int32_t, int64_t>&,
                                                           Counters&);
template CostSolution<int64_t, int64_t> SolveByCostScaling(const CostProblem<int64_t, int64_t>&,
                                                           Counters&);
template CostSolution<Amount, Amount> SolveByCostScaling(const CostProblem<Amount, Amount>&,
                                                         Counters&);

}  // namespace cutd
