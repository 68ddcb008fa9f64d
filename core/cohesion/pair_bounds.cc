#include "core/cohesion/pair_bounds.h"

#include <algorithm>
#include <map>

#include "core/base/status.h"
#include "core/cohesion/sets.h"
#include "core/cohesion/sweep.h"

namespace cutd {
namespace {

// What one sweep has shown.
class LevelProof {
 public:
  LevelProof(const Graph& graph, Vertex k, Counters& counters, const Context& context)
      : both_(Neighbours::Of(graph)),
        k_(k),
        sweep_(both_, both_, k, counters),
        reservation_(context.memory) {}

  // Fails if the vertices near `first` make no seed.
  bool Grow(Vertex first, size_t ball_size, uint64_t most_arcs_scanned) {
    const Array<Vertex> seed = BestConnectedNear(first, ball_size);
    sweep_.StopAt(most_arcs_scanned);
    if (!sweep_.CheckSeed(seed, [] { return false; })) return false;
    cut_of_.assign(both_.size(), kNoVertex);
    for (Vertex v = 0; v < both_.size(); ++v) {
      PollStop();
      if (both_[v].size() < k_) sweep_.PassOver(v);
    }
    sweep_.GrowFrom(seed, [&] { return Record(sweep_.fans().cut()); });
    return true;
  }

  bool Holds(Vertex s, Vertex t) { return sweep_.fans().closed(s) && sweep_.fans().closed(t); }

  // The size of a separator of the two, or k if none is known.
  Vertex Bound(Vertex s, Vertex t) const { return std::min(BoundFrom(s, t), BoundFrom(t, s)); }

 private:
  // The k of the highest degree in a ball: they are near enough for short flows, and most likely to
  // have k paths between them.
  Array<Vertex> BestConnectedNear(Vertex first, size_t ball_size) const {
    Array<uint8_t> seen(both_.size(), false);
    Array<Vertex> ball = {first};
    seen[first] = true;
    for (size_t i = 0; i < ball.size() && ball.size() < ball_size; ++i) {
      for (const Vertex v : Polled(both_[ball[i]])) {
        if (!std::exchange(seen[v], true)) ball.push_back(v);
      }
    }
    std::ranges::partial_sort(ball, ball.begin() + k_, Polling(std::greater()),
                              [&](Vertex v) { return std::pair(both_[v].size(), v); });
    ball.resize(k_);
    return ball;
  }

  bool Record(const Separation& cut) {
    for (const Vertex v : Polled(cut.inside)) sweep_.PassOver(v);
    Array<Vertex> covered = cut.inside;
    covered.append(cut.separator);
    std::ranges::sort(covered, Polling());
    if (!AddSet(covered_, covered, reservation_).ok()) return false;  // Flows will do instead.
    for (const Vertex v : Polled(cut.inside)) cut_of_[v] = sizes_.size();
    sizes_.push_back(cut.separator.size());
    return true;
  }

  Vertex BoundFrom(Vertex inside, Vertex other) const {
    const Vertex cut = cut_of_[inside];
    return cut == kNoVertex || std::ranges::binary_search(covered_[cut], other) ? k_ : sizes_[cut];
  }

  const Neighbours both_;
  const Vertex k_;
  Sweep sweep_;
  Reservation reservation_;
  Array<Vertex> cut_of_;  // By vertex: a cut that has it inside.
  VertexSets covered_;    // By cut: its inside and its separator.
  Array<Vertex> sizes_;   // By cut: of its separator.
};

class BoundSettler {
 public:
  BoundSettler(const Graph& graph, PairBatch batch, uint64_t flow_cost, Counters& counters,
               const Context& context)
      : graph_(graph),
        batch_(batch),
        flow_cost_(flow_cost),
        counters_(counters),
        context_(context) {}

  bool IsWorthASweep(size_t pairs, uint64_t spent = 0) const {
    return Allowance(pairs) > spent + graph_.arc_count() + graph_.vertex_count();
  }

  Array<size_t> Run(std::span<const size_t> pairs) {
    Array<size_t> left;
    for (const size_t i : Polled(pairs)) {
      const Vertex s = batch_.sources[i];
      const Vertex t = batch_.sinks[i];
      (graph_.FindArc(s, t) ? left : by_bound_[std::min(graph_.degree(s), graph_.degree(t))])
          .push_back(i);
    }
    while (!by_bound_.empty()) {
      auto level = by_bound_.extract(std::prev(by_bound_.end()));
      if (level.key() > 0) SettleLevel(level.key(), level.mapped());
      left.append(level.mapped());
    }
    return left;
  }

 private:
  uint64_t Allowance(size_t pairs) const { return pairs * flow_cost_ / 2; }

  // Each try starts from another pair's source, which has k neighbours or more.
  void SettleLevel(Vertex k, Array<size_t>& pairs) {
    uint64_t wasted = 0;
    for (size_t next = 0; next < pairs.size() && IsWorthASweep(pairs.size(), wasted); ++next) {
      const uint64_t start = counters_.arcs_scanned;
      const size_t before = pairs.size();
      const size_t ball_size = size_t{k} * 8 >> next % 4;  // Large balls may all give one seed.
      LevelProof proof(graph_, k, counters_, context_);
      if (proof.Grow(batch_.sources[pairs[next]], ball_size, start + Allowance(before) - wasted)) {
        EraseIf(pairs, [&](size_t i) { return Apply(proof, k, i); });
      }
      wasted += counters_.arcs_scanned - start + graph_.vertex_count() + before;
    }
  }

  // Says whether the pair is done with this level.
  bool Apply(LevelProof& proof, Vertex k, size_t i) {
    if (proof.Holds(batch_.sources[i], batch_.sinks[i])) {
      batch_.values[i] = k;
      context_.Advance(1);
      return true;
    }
    const Vertex bound = proof.Bound(batch_.sources[i], batch_.sinks[i]);
    if (bound < k) by_bound_[bound].push_back(i);
    return bound < k;
  }

  const Graph& graph_;
  const PairBatch batch_;
  const uint64_t flow_cost_;
  Counters& counters_;
  const Context& context_;
  std::map<Vertex, Array<size_t>> by_bound_;
};

}  // namespace

absl::Status SettleByBounds(const Graph& graph, PairBatch batch, Array<size_t>& open,
                            uint64_t flow_cost, Counters& counters, const Context& context) {
  BoundSettler settler(graph, batch, flow_cost, counters, context);
  if (!settler.IsWorthASweep(open.size())) return absl::OkStatus();
  const size_t bytes = graph.vertex_count() * (Sweep::kBytesPerVertex + 24) + 4 * BytesOf(open);
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation, context.Reserve(bytes, "a batch of pairs"));
  open = settler.Run(open);
  return absl::OkStatus();
}

}  // namespace cutd
