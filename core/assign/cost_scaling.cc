// Goldberg and Tarjan's cost scaling, with partial augmentations and global price updates.
//
// A flow is epsilon-optimal if no residual arc has a reduced cost below -epsilon. Each phase
// divides epsilon, fills the arcs that are now too cheap, and moves the excess that this leaves
// along short admissible paths. Costs count in a unit below 1 / n, in which a 1-optimal flow is
// optimal.
//
// It departs from the paper in how it ends. A late phase takes as long as an early one, yet changes
// little. So after a phase the network simplex method tries to finish from its flow, for about as
// long as another phase would take. It usually succeeds within three phases.
//
// The simplex method is exact from any start, so the phases need only the costs' leading bits, and
// run in 64 bits at any width. If those are used up, they go on with the reduced costs' leading
// bits.
//
// Goldberg and Tarjan, "Finding Minimum-Cost Circulations by Successive Approximation", 1990.
#include <array>
#include <bit>
#include <queue>

#include "core/assign/crossover.h"
#include "core/base/stoppable.h"

namespace cutd {
namespace {

int BitsOf(Amount amount) {
  const auto high = static_cast<uint64_t>(amount >> 64);
  return high != 0 ? 64 + std::bit_width(high) : std::bit_width(static_cast<uint64_t>(amount));
}

template <class F, class P>
class CostScaling : CostResiduals<F> {
 public:
  CostScaling(const CostProblem<F, P>& problem, Counters& counters)
      : problem_(problem),
        n_(problem.supplies.size()),
        cost_bits_(57 - BitsOf(n_)),
        unit_bits_(std::max(-BitsOf(n_), BitsOf(problem.largest_cost) - cost_bits_)),
        epsilon_bits_(BitsOf(problem.largest_cost) - unit_bits_ - 1),
        counters_(counters),
        current_(n_),
        prices_(n_, 0),
        bases_(n_, 0),
        excesses_(problem.supplies),
        queue_(n_ + 1),
        queued_(n_, 0) {}

  CostSolution<F, P> Solve() {
    constexpr int kBitsInAPhase = 3;
    this->Build(problem_, [&](P cost) { return ToPrice(cost); });
    while (true) {
      if (epsilon_bits_ < kBitsInAPhase && unit_bits_ > 0) TakeFinerUnit();
      epsilon_bits_ = std::max(0, epsilon_bits_ - kBitsInAPhase);
      const uint64_t scanned = counters_.arcs_scanned;
      if (counters_.phases > 0) LowerPricesAlongArcs();
      Refine();
      if (!feasible_) return CostSolution<F, P>{.feasible = false};
      if (auto solution = Finish(counters_.arcs_scanned - scanned)) return *std::move(solution);
    }
  }

 private:
  using CostResiduals<F>::first;
  using CostResiduals<F>::arcs;

  struct Ranked {
    Vertex vertex;
    uint32_t next;  // In its bucket.
  };

  Price epsilon() const { return Price{1} << epsilon_bits_; }

  Price ToPrice(P cost) const {
    if (unit_bits_ < 0) return static_cast<Price>(cost) << -unit_bits_;
    const P most = P{1} << cost_bits_;
    return std::clamp<P>(cost >> unit_bits_, -most, most);
  }

  // In the problem's unit. A potential that would not fit is cut, which only costs time.
  P PotentialOf(Vertex v) const {
    const P price = prices_[v];
    if (unit_bits_ < 0) return price >> -unit_bits_;
    const P fall = std::max(price, -(kMostPathCost<P> >> unit_bits_)) << unit_bits_;
    return std::max(bases_[v] + fall, -kMostPathCost<P>);
  }

  // Moves the prices into the costs, which leaves room for more bits of those that matter.
  void TakeFinerUnit() {
    for (Vertex v = 0; v < n_; ++v) {
      PollStop();
      bases_[v] = PotentialOf(v);
      prices_[v] = 0;
    }
    unit_bits_ = std::max(0, unit_bits_ - cost_bits_ / 2);
    Price worst = 0;
    for (Arc i = 0; i < problem_.arcs.size(); ++i) {
      PollStop();
      const auto& arc = problem_.arcs[i];
      auto& backward = arcs[this->backs[i]];
      auto& forward = arcs[this->twins[this->backs[i]]];
      forward.cost = ToPrice(arc.cost + bases_[arc.tail] - bases_[arc.head]);
      backward.cost = -forward.cost;
      if (forward.room > 0) worst = std::max(worst, -forward.cost);
      if (backward.room > 0) worst = std::max(worst, -backward.cost);
    }
    epsilon_bits_ = BitsOf(worst);
  }

  // `scanned` arcs were the last phase's work. If the first was quick, so will the second be.
  std::optional<CostSolution<F, P>> Finish(uint64_t scanned) {
    constexpr uint64_t kSimplexStepsInAScan = 20;
    if (counters_.phases == 1 && scanned < 16 * arcs.size()) return std::nullopt;
    const uint64_t limit = kSimplexStepsInAScan * std::max<uint64_t>(scanned, 4 * arcs.size());
    auto basis = Crossover<F, P>(*this, prices_).Basis();
    basis.potentials.reserve(n_);
    for (Vertex v = 0; v < n_; ++v) {
      PollStop();
      basis.potentials.push_back(PotentialOf(v));
    }
    const bool is_last = epsilon() == 1 && unit_bits_ <= 0;
    return SolveByNetworkSimplex(problem_, &basis, is_last ? kNoWorkLimit : limit, counters_);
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

  // A phase leaves arcs too cheap that no flow wants, such as all those on the way to a deficit.
  // Filling them would stir up as much excess as they hold, however small the flow. So those whose
  // cost is not negative lower their heads' prices instead, by Dijkstra's method.
  void LowerPricesAlongArcs() {
    using Lowered = std::pair<Price, Vertex>;
    std::priority_queue<Lowered, Array<Lowered>, std::greater<>> lowered;
    const auto relax = [&](Vertex v) {
      const auto is_too_cheap = [&](Arc a) {
        const bool is_cheap = arcs[a].cost + prices_[v] < prices_[arcs[a].head];
        const bool is_open = arcs[a].room > 0;
        const bool has_length = arcs[a].cost >= 0;
        return is_cheap & is_open & has_length;
      };
      this->ForArcsThat(v, is_too_cheap, [&](Arc a) {
        const Vertex w = arcs[a].head;
        if (is_too_cheap(a)) lowered.push({prices_[w] = arcs[a].cost + prices_[v], w});
      });
    };
    for (Vertex v = 0; v < n_; ++v) {
      PollStop();
      relax(v);
    }
    while (!lowered.empty()) {
      PollStop();
      const auto [price, v] = lowered.top();
      lowered.pop();
      if (price == prices_[v]) relax(v);
    }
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
  Arc FindArcOrRelabel(Vertex v, Price ceiling) {
    const Price price = prices_[v];
    const auto through = [&](Arc a) {
      const Price cost = arcs[a].cost - prices_[arcs[a].head];
      const Price open = -Price{arcs[a].room > 0};  // A mask, since a branch here is a coin toss.
      return (cost & open) | (kLargest<Price> & ~open);
    };
    for (Arc a = current_[v], end = first[v + 1]; a < end; ++a) {
      const Price cost = through(a);
      if (cost < -price) return current_[v] = a;
      ceiling = std::min(ceiling, cost);
    }
    for (Arc a = first[v]; a < current_[v]; ++a) ceiling = std::min(ceiling, through(a));
    counters_.arcs_scanned += first[v + 1] - first[v];
    if (ceiling == kLargest<Price>) [[unlikely]] {  // No arc takes its excess away.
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
      const Price back = length == 0 ? kLargest<Price>
                                     : -arcs[path[length - 1]].cost - prices_[vertices[length - 1]];
      if (const Arc a = FindArcOrRelabel(vertices[length], back); a != kNoArc) {
        path[length] = a;
        vertices[++length] = arcs[a].head;
      } else if (length-- == 0) {
        return;
      }
    }
    for (int i = 0; i < length; ++i) {
      const Vertex v = vertices[i];
      Push(v, path[i], std::min<Sum<F>>(excesses_[v], arcs[path[i]].room));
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
    const Price most_rank = Price{3} * n_;
    const Price price = prices_[v] - epsilon();
    const auto rank_by = [&](Arc a) -> uint32_t {
      const Price slack =
          prices_[arcs[a].head] - arcs[a].cost - price;  // Of the twin, plus epsilon.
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
  const int cost_bits_;  // That leave room for prices of 64 n times a cost.
  int unit_bits_;        // A price counts units of 2 to this power.
  int epsilon_bits_;
  Counters& counters_;
  Array<Arc> current_;   // No arc before it is admissible.
  Array<Price> prices_;  // They only fall.
  Array<P> bases_;       // The potentials that are part of the costs by now.
  Array<Sum<F>> excesses_;
  Array<Vertex> queue_;
  Array<uint8_t> queued_;
  Vertex front_ = 0;
  Vertex back_ = 0;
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
template CostSolution<int32_t, Amount> SolveByCostScaling(const CostProblem<int32_t, Amount>&,
                                                          Counters&);
template CostSolution<Amount, Amount> SolveByCostScaling(const CostProblem<Amount, Amount>&,
                                                         Counters&);

}  // namespace cutd
