// A flow with fractions that is conserved exactly, and its rounding to whole numbers.
//
// Direction 2a runs along arc a, and 2a + 1 against it. A flow is a whole number and a multiple of
// 2^-52 below 1, which a double adds without error.
#pragma once

#include <cassert>
#include <cmath>

#include "core/base/array.h"
#include "core/base/counters.h"
#include "core/graph/types.h"

namespace cutd {

using Direction = uint32_t;

// The conversion of 128 bits is a slow call, which most amounts do not need.
inline double Approximately(Amount amount) {
  const auto low = static_cast<int64_t>(amount);
  return low == amount ? static_cast<double>(low) : static_cast<double>(amount);
}

struct MixedNumber {
  // Rounds down.
  static MixedNumber Of(double amount) {
    const double whole = std::floor(amount);
    return {static_cast<Amount>(whole), std::floor((amount - whole) * 0x1p52) * 0x1p-52};
  }

  Amount whole = 0;
  double fraction = 0;
};

struct FractionalArc {
  Vertex tail;
  Vertex head;
  Amount capacity;  // Above 0.
  Amount cost;
  MixedNumber flow;
};

struct FractionalFlow {
  Vertex Tail(Direction d) const { return Head(d ^ 1); }
  Vertex Head(Direction d) const { return d % 2 == 0 ? arcs[d / 2].head : arcs[d / 2].tail; }
  Amount Cost(Direction d) const { return d % 2 == 0 ? arcs[d / 2].cost : -arcs[d / 2].cost; }

  // Right to a double's precision, however near the flow is to a bound.
  double Room(Direction d) const {
    const FractionalArc& arc = arcs[d / 2];
    if (d % 2 == 1) return Approximately(arc.flow.whole) + arc.flow.fraction;
    return Approximately(arc.capacity - arc.flow.whole - 1) + (1 - arc.flow.fraction);
  }

  void Send(Direction d, const MixedNumber& amount) {
    auto& [whole, fraction] = arcs[d / 2].flow;
    fraction += d % 2 == 0 ? amount.fraction : -amount.fraction;
    const int carry = (fraction >= 1) - (fraction < 0);
    fraction -= carry;
    whole += (d % 2 == 0 ? amount.whole : -amount.whole) + carry;
    assert(Room(d) >= 0);
  }

  Vertex vertex_count = 0;
  Array<FractionalArc> arcs;
};

// Moves each arc's flow to the whole number above or below it, and raises no cost.
//
// The supplies are whole, so a vertex with one fractional arc has another, and a walk along them
// closes a cycle. Flow goes round that in its cheaper direction until an arc is whole.
void RoundFlow(FractionalFlow& flow, Counters& counters);

}  // namespace cutd
