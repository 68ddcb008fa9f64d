// Goldberg and Tarjan's cost scaling, with partial augmentations and global price updates.
//
// A flow is epsilon-optimal if no residual arc has a reduced cost below -epsilon. Costs are
// multiplied by n + 1, so that a 1-optimal flow is optimal. Each phase divides epsilon, fills the
// arcs that are now too cheap, and moves the excess that this leaves along short admissible paths.
// The flow is usually optimal some phases early, which a short search for exact potentials shows.
#include <array>
#include <numeric>

#include "core/assign/cost_problem.h"

namespace cutd {
namespace {

template <class F, class P>
class CostScaling {
 public:
  CostScaling(const CostProblem<F, P>& problem, Counters& counters, const Context& context)
      : n_(problem.supplies.size()),
        scale_(n_ + 1),
        counters_(counters),
        context_(context),
        prices_(n_, 0),
        excesses_(problem.supplies),
        queue_(n_ + 1),
        queued_(n_, 0),
        epsilon_(problem.largest_cost * scale_) {
    AddArcs(problem);
  }

  CostSolution<F, P> Solve() {
    constexpr int kEpsilonDivisor = 8;
    CostSolution<F, P> solution;
    do {
      epsilon_ = std::max<P>(1, epsilon_ / kEpsilonDivisor);
      Refine();
    } while (!context_.stopped() && (epsilon_ >= scale_ || !FindPotentials(solution.potentials)));
    solution.flows.reserve(places_.size());
    for (const Arc a : places_) solution.flows.push_back(arcs_[twins_[a].arc].room);
    return solution;
  }

 private:
  struct ResidualArc {
    P cost;
    Vertex head;
    F room;
  };
  struct Twin {
    Arc arc;
    F both;  // The room of the two arcs together.
  };
  struct Ranked {
    Vertex vertex;
    uint32_t next;  // In its bucket.
  };

  void AddArcs(const CostProblem<F, P>& problem) {
    first_.assign(n_ + 1, 0);
    for (const auto& arc : problem.arcs) ++first_[arc.tail + 1], ++first_[arc.head + 1];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    current_ = first_;
    arcs_.resize(first_[n_]);
    twins_.resize(first_[n_]);
    places_.reserve(problem.arcs.size());
    for (const auto& [tail, head, capacity, cost] : problem.arcs) {
      const Arc forward = current_[tail]++;
      const Arc backward = current_[head]++;
      arcs_[forward] = {cost * scale_, head, capacity};
      arcs_[backward] = {-cost * scale_, tail, 0};
      twins_[forward] = {backward, capacity};
      twins_[backward] = {forward, capacity};
      places_.push_back(forward);
    }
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
    arcs_[a].room -= amount;
    arcs_[twins_[a].arc].room += amount;
    excesses_[tail] -= amount;
    excesses_[arcs_[a].head] += amount;
  }

  void Refine() {
    ++counters_.phases;
    for (Vertex v = 0; v < n_ && !context_.stopped(); ++v) {
      for (Arc a = current_[v] = first_[v]; a < first_[v + 1]; ++a) {
        const ResidualArc& arc = arcs_[a];
        if (arc.room > 0 && arc.cost + prices_[v] < prices_[arc.head]) Push(v, a, arc.room);
      }
    }
    for (Vertex v = 0; v < n_; ++v) {
      if (excesses_[v] > 0) Enqueue(v);
    }
    for (uint64_t next_update = counters_.relabels; front_ != back_ && !context_.stopped();) {
      const Vertex v = Dequeue();
      while (excesses_[v] > 0 && !context_.stopped()) {
        if (counters_.relabels >= next_update) {
          UpdatePrices();
          next_update = counters_.relabels + n_ + n_ / 2;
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
      const P cost = arcs_[a].cost - prices_[arcs_[a].head];
      const P open = -P{arcs_[a].room > 0};  // A mask, since a branch here is a coin toss.
      return (cost & open) | (kLargest<P> & ~open);
    };
    for (Arc a = current_[v], end = first_[v + 1]; a < end; ++a) {
      const P cost = through(a);
      if (cost < -price) return current_[v] = a;
      ceiling = std::min(ceiling, cost);
    }
    for (Arc a = first_[v]; a < current_[v]; ++a) ceiling = std::min(ceiling, through(a));
    prices_[v] = -ceiling - epsilon_;
    current_[v] = first_[v];
    ++counters_.relabels;
    return kNoArc;
  }

  // Finds an admissible path of a few arcs, or one to a deficit, and sends what it can along it.
  // Returns early if `start` itself is relabelled.
  void AugmentPartly(Vertex start) {
    constexpr int kLongestPath = 8;
    std::array<Arc, kLongestPath> path;
    std::array<Vertex, kLongestPath + 1> vertices = {start};
    int length = 0;
    while (length < kLongestPath && excesses_[vertices[length]] >= 0) {
      // The way back counts as residual, which it is about to be.
      const P back =
          length == 0 ? kLargest<P> : -arcs_[path[length - 1]].cost - prices_[vertices[length - 1]];
      if (const Arc a = FindArcOrRelabel(vertices[length], back); a != kNoArc) {
        path[length] = a;
        vertices[++length] = arcs_[a].head;
      } else if (length-- == 0) {
        return;
      }
    }
    for (int i = 0; i < length; ++i) {
      const Vertex v = vertices[i];
      Push(v, path[i], std::min<P>(excesses_[v], arcs_[path[i]].room));
      if (i > 0 && excesses_[v] > 0) Enqueue(v);
    }
    if (excesses_[vertices[length]] > 0) Enqueue(vertices[length]);
    counters_.pushes += length;
  }

  // Lowers each price by epsilon times the number of relabels that its vertex is from a deficit,
  // as far as the last active vertex: Dijkstra's method on buckets.
  void UpdatePrices() {
    ++counters_.global_relabels;
    const uint32_t most_rank = 4 * n_;
    ranks_.assign(n_, most_rank);
    buckets_.clear();
    entries_.clear();
    Vertex active = 0;
    for (Vertex v = 0; v < n_; ++v) {
      active += excesses_[v] > 0;
      if (excesses_[v] < 0) SetRank(v, 0);
    }
    uint32_t rank = 0;
    while (active > 0 && rank < buckets_.size() && !context_.stopped()) {
      if (buckets_[rank] == kNoArc) {
        ++rank;
        continue;
      }
      const auto [v, next] = entries_[buckets_[rank]];
      buckets_[rank] = next;
      if (ranks_[v] != rank) continue;
      active -= excesses_[v] > 0;
      RankNeighbours(v, rank);
    }
    for (Vertex v = 0; v < n_; ++v) {
      prices_[v] -= epsilon_ * std::min(ranks_[v], rank);
      current_[v] = first_[v];
    }
  }

  void SetRank(Vertex v, uint32_t rank) {
    if (rank >= buckets_.size()) buckets_.resize(rank + 1, kNoArc);
    ranks_[v] = rank;
    entries_.push_back({v, std::exchange(buckets_[rank], entries_.size())});
  }

  void RankNeighbours(Vertex v, uint32_t rank) {
    const P price = prices_[v] - epsilon_;
    for (Arc a = first_[v], end = first_[v + 1]; a < end; ++a) {
      const ResidualArc& arc = arcs_[a];
      if (arc.room == twins_[a].both || ranks_[arc.head] <= rank) continue;
      const P slack = prices_[arc.head] - arc.cost - price;  // The twin's reduced cost + epsilon.
      if (slack < epsilon_ * (ranks_[arc.head] - rank)) SetRank(arc.head, rank + slack / epsilon_);
    }
  }

  // Corrects the rounded prices until no residual arc has a negative reduced cost. That takes
  // linear time if the flow is 1-optimal. Before that it is given a few passes.
  bool FindPotentials(Array<P>& potentials) {
    potentials.resize(n_);
    for (Vertex v = 0; v < n_; ++v) {
      potentials[v] = prices_[v] / scale_ * scale_;  // No price is positive, so this rounds up.
      Enqueue(v);
    }
    for (size_t work = 0; front_ != back_ && !context_.stopped();) {
      if (epsilon_ > 1 && work > 3 * (arcs_.size() + n_)) return false;
      const Vertex v = Dequeue();
      for (Arc a = first_[v]; a < first_[v + 1]; ++a) {
        const auto [cost, head, room] = arcs_[a];
        if (room == 0 || potentials[v] + cost >= potentials[head]) continue;
        potentials[head] = potentials[v] + cost;
        Enqueue(head);
      }
      work += first_[v + 1] - first_[v] + 1;
    }
    for (P& potential : potentials) potential /= scale_;
    return true;
  }

  const Vertex n_;
  const P scale_;
  Counters& counters_;
  const Context& context_;
  Array<Arc> first_;
  Array<Arc> current_;  // No arc before it is admissible.
  Array<ResidualArc> arcs_;
  Array<Twin> twins_;
  Array<Arc> places_;  // Of the problem's arcs.
  Array<P> prices_;
  Array<P> excesses_;
  Array<Vertex> queue_;
  Array<uint8_t> queued_;
  Vertex front_ = 0;
  Vertex back_ = 0;
  P epsilon_;
  Array<uint32_t> ranks_;
  Array<uint32_t> buckets_;  // By rank: the first entry, which may be out of date.
  Array<Ranked> entries_;
};

}  // namespace

template <class F, class P>
CostSolution<F, P> SolveByCostScaling(const CostProblem<F, P>& problem, Counters& counters,
                                      const Context& context) {
  return CostScaling<F, P>(problem, counters, context).Solve();
}

template CostSolution<int32_t, int64_t> SolveByCostScaling(const CostProblem<int32_t, int64_t>&,
                                                           Counters&, const Context&);
template CostSolution<int64_t, int64_t> SolveByCostScaling(const CostProblem<int64_t, int64_t>&,
                                                           Counters&, const Context&);
template CostSolution<Amount, Amount> SolveByCostScaling(const CostProblem<Amount, Amount>&,
                                                         Counters&, const Context&);

}  // namespace cutd
