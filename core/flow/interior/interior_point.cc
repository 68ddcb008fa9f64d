#include "core/flow/interior/interior_point.h"

#include <algorithm>
#include <optional>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/flow/interior/low_stretch_tree.h"

namespace cutd {
namespace {

class PotentialDescent {
 public:
  PotentialDescent(FractionalFlow& flow, Counters& counters)
      : flow_(flow),
        counters_(counters),
        rooms_(2 * flow.arcs.size()),
        tree_lengths_(flow.arcs.size()),
        sums_(flow.vertex_count) {
    for (Direction d = 0; d < rooms_.size(); ++d) {
      PollStop();
      rooms_[d] = flow.Room(d);
      gap_ += rooms_[d] * std::abs(Approximately(flow.Cost(d)));
    }
  }

  void Run() {
    while (gap_ > kLastGap) {
      gap_ /= kGapCut;
      ++counters_.phases;
      for (int round = 0; round < kMostRounds; ++round) {
        if (!tree_ || HaveLengthsDrifted()) BuildTree();
        ListCycles();
        const uint64_t before = counters_.cycle_steps;
        for (const Direction closing : closings_) StepAlong(closing);
        if (counters_.cycle_steps == before) break;
      }
    }
  }

 private:
  // These are empirical.
  static constexpr double kGoodRatio = 0.1;  // In size.
  static constexpr double kGapCut = 16;
  static constexpr double kLastGap = 0.25;
  static constexpr double kDrift = 2;
  static constexpr int kMostRounds = 500;  // For one gap.
  // A step leaves this share of any room, and none is taken into less room than that. So a room
  // stays well above the flow's last bit.
  static constexpr double kShareLeft = 0x1p-10;
  static constexpr double kLeastRoom = 0x1p-40;

  // Along the tree from a vertex up to its root.
  struct PathSums {
    Amount cost;
    double barrier;
    double length;
  };

  double Length(Direction d) const { return 1 / rooms_[d] + 1 / rooms_[d ^ 1]; }
  // The two parts of the gradient. A cycle's cost is summed exactly, since nearly all of it
  // cancels.
  double Barrier(Direction d) const { return 1 / rooms_[d] - 1 / rooms_[d ^ 1]; }
  double Pull(Direction closing) const {
    const Amount cost =
        flow_.Cost(closing) + (sums_[flow_.Head(closing)].cost - sums_[flow_.Tail(closing)].cost);
    return Approximately(cost) * static_cast<double>(flow_.arcs.size()) / gap_;
  }

  bool HaveLengthsDrifted() const {
    for (Arc a = 0; a < tree_lengths_.size(); ++a) {
      PollStop();
      const double growth = Length(2 * a) / tree_lengths_[a];
      if (growth > kDrift || growth < 1 / kDrift) return true;
    }
    return false;
  }

  void BuildTree() {
    for (Arc a = 0; a < tree_lengths_.size(); ++a) {
      PollStop();
      tree_lengths_[a] = Length(2 * a);
    }
    tree_.emplace(flow_, tree_lengths_, random_);
    ++counters_.spanning_trees;
  }

  // Those of good ratio, and those whose length is mostly the tree's, since a step along another
  // cycle may soon make theirs good. They come in random order: the best ones tend to share one
  // narrow tree arc, which the first fills and only others relieve.
  void ListCycles() {
    const LowStretchTree& tree = *tree_;
    sums_.assign(flow_.vertex_count, {0, 0, 0});
    for (const Vertex v : Polled(tree.order())) {
      const Direction up = tree[v].up;
      const auto& [cost, barrier, length] = sums_[tree[v].parent];
      sums_[v] = {cost + flow_.Cost(up), barrier + Barrier(up), length + Length(up)};
    }
    closings_.clear();
    for (Direction d = 0; d < rooms_.size(); d += 2) {
      PollStop();
      if (tree.has(d / 2)) continue;
      const PathSums& tail = sums_[flow_.Tail(d)];
      const PathSums& head = sums_[flow_.Head(d)];
      const double gradient = Pull(d) + Barrier(d) + (head.barrier - tail.barrier);
      const double shared = sums_[tree.CommonAncestor(flow_.Tail(d), flow_.Head(d))].length;
      const double length = Length(d) + (tail.length - shared) + (head.length - shared);
      if (std::abs(gradient) >= kGoodRatio * length || length > 2 * Length(d))
        closings_.push_back(d);
    }
    counters_.arcs_scanned += flow_.arcs.size();
    random_.Shuffle(std::span(closings_));
  }

  void TraceCycle(Direction closing) {
    const LowStretchTree& tree = *tree_;
    cycle_.assign(1, closing);
    for (Vertex tail = flow_.Tail(closing), head = flow_.Head(closing); tail != head;) {
      PollStop();
      const bool climbs = tree[head].depth > tree[tail].depth;
      Vertex& deeper = climbs ? head : tail;
      cycle_.push_back(tree[deeper].up ^ !climbs);
      deeper = tree[deeper].parent;
    }
    counters_.arcs_scanned += cycle_.size();
  }

  // In the direction in which the cycle's ratio is good, if it now is in either.
  void StepAlong(Direction closing) {
    TraceCycle(closing);
    double gradient = Pull(closing);
    double length = 0;
    for (const Direction d : Polled(cycle_)) {
      gradient += Barrier(d);
      length += Length(d);
    }
    if (std::abs(gradient) < kGoodRatio * length) return;
    double room = HUGE_VAL;
    for (Direction& d : Polled(cycle_)) {
      d ^= gradient > 0;
      room = std::min(room, rooms_[d]);
    }
    if (room < kLeastRoom) return;
    const MixedNumber amount = MixedNumber::Of(SearchLine(Pull(cycle_[0]), room));
    for (const Direction d : Polled(cycle_)) {
      flow_.Send(d, amount);
      rooms_[d] = flow_.Room(d);
      rooms_[d ^ 1] = flow_.Room(d ^ 1);
    }
    ++counters_.cycle_steps;
    counters_.pushes += cycle_.size();
  }

  // About the amount at which the cycle's gradient is 0. This is Newton's method, but for a curve
  // with a pole where the cycle is full, and with bisection where that would leave the bracket.
  double SearchLine(double pull, double room) const {
    constexpr int kMostTries = 12;
    constexpr double kNearEnough = 0.1;  // For the Newton decrement, squared.
    double low = 0;
    double high = room * (1 - kShareLeft);
    double amount = 0;
    for (int tries = 0; tries < kMostTries && low < high; ++tries) {
      double gradient = pull;
      double curvature = 0;
      for (const Direction d : Polled(cycle_)) {
        const double ahead = 1 / (rooms_[d] - amount);
        const double behind = 1 / (rooms_[d ^ 1] + amount);
        gradient += ahead - behind;
        curvature += ahead * ahead + behind * behind;
      }
      (gradient < 0 ? low : high) = amount;
      const double left = room - amount;
      const double next = std::min(amount - gradient * left / (curvature * left - gradient), high);
      const bool bracketed = next > low && (gradient < 0 || next < high);
      if (bracketed && gradient * gradient < kNearEnough * curvature) return next;
      amount = bracketed ? next : (low + high) / 2;
    }
    return low;
  }

  FractionalFlow& flow_;
  Counters& counters_;
  double gap_ = 0;
  Array<double> rooms_;         // By direction.
  Array<double> tree_lengths_;  // By arc, when the tree was built.
  Random random_{0};
  std::optional<LowStretchTree> tree_;
  Array<PathSums> sums_;
  Array<Direction> closings_;
  Array<Direction> cycle_;
};

// Fills every arc by half. What the supplies then lack goes through one more vertex, by artificial
// arcs that are half full too, and dearer than any path.
void StartInTheMiddle(FractionalFlow& flow, std::span<const Amount> supplies, Amount path_cost) {
  Array<Amount> twice_left(supplies.begin(), supplies.end());
  for (Amount& supply : Polled(twice_left)) supply *= 2;
  for (const FractionalArc& arc : Polled(flow.arcs)) {
    twice_left[arc.tail] -= arc.capacity;
    twice_left[arc.head] += arc.capacity;
  }
  const Vertex hub = flow.vertex_count++;
  for (Vertex v = 0; v < hub; ++v) {
    PollStop();
    if (twice_left[v] > 0) flow.arcs.push_back({v, hub, twice_left[v], path_cost + 1});
    if (twice_left[v] < 0) flow.arcs.push_back({hub, v, -twice_left[v], path_cost + 1});
  }
  for (FractionalArc& arc : Polled(flow.arcs)) {
    arc.flow = {arc.capacity / 2, arc.capacity % 2 == 0 ? 0 : 0.5};
  }
}

}  // namespace

absl::StatusOr<Reservation> ReserveInteriorPoint(size_t vertices, size_t arcs,
                                                 const Context& context) {
  if (arcs + vertices > kMostEdges) {
    return ResourceExhausted("the network is too large for the interior point method");
  }
  return context.Reserve((arcs + vertices) * (2 * sizeof(FractionalArc) + 96) + vertices * 96,
                         "the interior point method");
}

bool RunInteriorPoint(FractionalFlow& flow, std::span<const Amount> supplies, Amount path_cost,
                      Counters& counters) {
  const size_t given = flow.arcs.size();
  StartInTheMiddle(flow, supplies, path_cost);
  PotentialDescent(flow, counters).Run();
  RoundFlow(flow, counters);
  const bool met = std::all_of(flow.arcs.begin() + given, flow.arcs.end(),
                               Polling([](const FractionalArc& a) { return a.flow.whole == 0; }));
  flow.arcs.resize(given);
  --flow.vertex_count;
  return met;
}

}  // namespace cutd
