#include "core/flow/interior/fractional_flow.h"

#include <algorithm>
#include <numeric>

#include "core/base/stoppable.h"

namespace cutd {
namespace {

class FlowRounding {
 public:
  FlowRounding(FractionalFlow& flow, Counters& counters)
      : flow_(flow),
        counters_(counters),
        first_(flow.vertex_count + 1, 0),
        leaving_(2 * flow.arcs.size()),
        places_(flow.vertex_count, kOffWalk) {
    for (Direction d = 0; d < leaving_.size(); ++d) {
      PollStop();
      ++first_[flow.Tail(d)];
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    ends_ = first_;
    for (Direction d = 0; d < leaving_.size(); ++d) {
      PollStop();
      leaving_[--first_[flow.Tail(d)]] = d;
    }
  }

  void WalkFrom(Vertex v) {
    for (Direction d = NextFraction(v); d != kOffWalk; d = NextFraction(v)) {
      places_[v] = walk_.size();
      walk_.push_back(d);
      v = flow_.Head(d);
      if (places_[v] != kOffWalk) RoundCycleFrom(places_[v]);
    }
    assert(walk_.empty());
  }

 private:
  static constexpr uint32_t kOffWalk = ~uint32_t{0};

  double Fraction(Direction d) const { return flow_.arcs[d / 2].flow.fraction; }

  // Other than the one that the walk came by.
  Direction NextFraction(Vertex v) {
    for (uint32_t i = first_[v]; i < ends_[v];) {
      PollStop();
      const Direction d = leaving_[i];
      if (Fraction(d) == 0) {
        leaving_[i] = leaving_[--ends_[v]];
      } else if (!walk_.empty() && d == (walk_.back() ^ 1)) {
        ++i;
      } else {
        return d;
      }
    }
    return kOffWalk;
  }

  void RoundCycleFrom(size_t place) {
    const std::span<Direction> cycle = std::span(walk_).subspan(place);
    Amount cost = 0;
    for (const Direction d : Polled(cycle)) cost += flow_.Cost(d);
    double amount = 1;
    for (Direction& d : Polled(cycle)) {
      d ^= cost > 0;
      amount = std::min(amount, d % 2 == 0 ? 1 - Fraction(d) : Fraction(d));
    }
    for (const Direction d : Polled(cycle)) {
      flow_.Send(d, {0, amount});
      places_[flow_.Tail(d)] = kOffWalk;
    }
    ++counters_.rounding_steps;
    counters_.pushes += cycle.size();
    walk_.resize(place);
  }

  FractionalFlow& flow_;
  Counters& counters_;
  Array<uint32_t> first_;  // By vertex: the part of leaving_ that may still be fractional.
  Array<uint32_t> ends_;
  Array<Direction> leaving_;
  Array<uint32_t> places_;  // By vertex: where the walk leaves it.
  Array<Direction> walk_;
};

}  // namespace

void RoundFlow(FractionalFlow& flow, Counters& counters) {
  FlowRounding rounding(flow, counters);
  for (Vertex v = 0; v < flow.vertex_count; ++v) {
    PollStop();
    rounding.WalkFrom(v);
  }
}

}  // namespace cutd
