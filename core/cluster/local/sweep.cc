#include "core/cluster/local/sweep.h"

#include "core/base/status.h"
#include "core/cluster/clustering.h"
#include "core/cluster/local/patch.h"

namespace cutd {
namespace {

constexpr double kTeleport = 0.1;       // The chance that the walk returns to the seeds.
constexpr double kRise = 1.2;           // Of the conductance, which confirms a minimum.
constexpr double kScalePerVolume = 32;  // At which the ranks within a set are trusted.

class PageRankSweeper {
 public:
  PageRankSweeper(const Graph& graph, size_t longest_sweep, Counters& counters,
                  const Context& context)
      : graph_(graph), longest_sweep_(longest_sweep), counters_(counters), patch_(graph, context) {}

  absl::StatusOr<Array<Vertex>> Run(std::span<const Vertex> seeds) {
    CUTD_RETURN_IF_ERROR(patch_.Add(seeds));
    seed_count_ = seeds.size();
    NoteNewVertices();
    double volume = 0;
    for (const Rank& rank : Polled(ranks_)) volume += rank.degree;
    if (volume == 0) return Array<Vertex>(seeds.begin(), seeds.end());
    for (Rank& rank : Polled(ranks_)) rank.waiting = rank.degree / volume;
    for (double scale = 4 * kScalePerVolume * volume;; scale *= 4) {
      CUTD_RETURN_IF_ERROR(Spread(scale));
      CUTD_ASSIGN_OR_RETURN(const Array<Vertex> set, Sweep(scale / kScalePerVolume));
      if (!set.empty()) return patch_.SortedVertices(set);
    }
  }

 private:
  struct Rank {
    double degree;
    double settled = 0;
    double waiting = 0;  // Yet to be pushed.

    bool is_due(double scale) const { return waiting * scale > degree; }
    double per_degree() const { return (settled + kTeleport * waiting) / degree; }
  };

  void NoteNewVertices() {
    while (ranks_.size() < patch_.size()) {
      ranks_.push_back({static_cast<double>(patch_.degree(ranks_.size()))});
    }
  }

  absl::Status Open(Vertex i) {
    CUTD_RETURN_IF_ERROR(patch_.Open(i));
    NoteNewVertices();
    counters_.arcs_scanned += graph_.degree(patch_.vertex(i));
    return absl::OkStatus();
  }

  absl::Status Spread(double scale) {
    Array<Vertex> due = CountingUp<Vertex>(patch_.size());
    EraseIf(due, [&](Vertex i) { return !ranks_[i].is_due(scale); });
    for (Array<Vertex> next; !due.empty(); due.swap(next)) {
      next.clear();
      for (const Vertex i : due) {
        CUTD_RETURN_IF_ERROR(Open(i));
        const double amount = std::exchange(ranks_[i].waiting, 0);
        ranks_[i].settled += kTeleport * amount;
        const double per_unit = (1 - kTeleport) * amount / ranks_[i].degree;
        patch_.ForEachArc(i, [&](Vertex j, auto capacity) {
          const bool was_due = ranks_[j].is_due(scale);
          ranks_[j].waiting += per_unit * static_cast<double>(capacity);
          if (!was_due && ranks_[j].is_due(scale)) next.push_back(j);
        });
      }
      counters_.pushes += due.size();
    }
    return absl::OkStatus();
  }

  // The seeds, and then the others that have any rank.
  Array<Vertex> SweepOrder() const {
    Array<Vertex> order = CountingUp<Vertex>(patch_.size());
    EraseIf(order, [&](Vertex i) {
      return i >= seed_count_ && ranks_[i].settled + ranks_[i].waiting == 0;
    });
    const size_t count = std::clamp<size_t>(longest_sweep_, seed_count_, order.size());
    std::ranges::partial_sort(order.begin() + seed_count_, order.begin() + count, order.end(),
                              Polling(),
                              [&](Vertex i) { return std::pair(-ranks_[i].per_degree(), i); });
    order.resize(count);
    return order;
  }

  // Gives nothing if it passes the trusted volume before it ends.
  absl::StatusOr<Array<Vertex>> Sweep(double trusted_volume) {
    Array<Vertex> order = SweepOrder();
    Array<uint8_t> inside(patch_.size(), 0);
    Amount cut = 0;
    Amount volume = 0;
    double least = 2;
    size_t best_size = seed_count_;
    for (size_t size = 1; size <= order.size() && least > 0; ++size) {
      const Vertex i = order[size - 1];
      CUTD_RETURN_IF_ERROR(Open(i));
      inside[i] = 1;
      volume += patch_.degree(i);
      patch_.ForEachArc(i, [&](Vertex j, Amount capacity) {
        cut += j < inside.size() && inside[j] != 0 ? -capacity : capacity;
      });
      if (size < seed_count_) continue;
      const double conductance = ConductanceOf(graph_, cut, volume);
      // All of the graph is no community, unless nothing smaller stands out at all.
      if (conductance > kRise * least || (volume == 2 * graph_.total_capacity() && least < 0.5)) {
        break;
      }
      if (static_cast<double>(volume) > trusted_volume) return Array<Vertex>();
      if (conductance >= least) continue;
      least = conductance;
      best_size = size;
    }
    order.resize(best_size);
    return order;
  }

  const Graph& graph_;
  const size_t longest_sweep_;
  Counters& counters_;
  Patch patch_;
  Vertex seed_count_ = 0;
  Array<Rank> ranks_;  // By place in the patch.
};

}  // namespace

absl::StatusOr<Array<Vertex>> SweepPageRank(const Graph& graph, std::span<const Vertex> seeds,
                                            size_t longest_sweep, Counters& counters,
                                            const Context& context) {
  return PageRankSweeper(graph, longest_sweep, counters, context).Run(seeds);
}

}  // namespace cutd
