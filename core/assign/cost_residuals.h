// The residual network of a minimum-cost problem, at first without flow.
#pragma once

#include <array>
#include <cassert>
#include <numeric>

#include "core/assign/cost_problem.h"
#include "core/base/preload.h"
#include "core/base/stoppable.h"

namespace cutd {

// A cost or potential as cost scaling sees it: in a unit of its own, and perhaps cut short.
using Price = int64_t;

template <class F>
struct CostResiduals {
  struct ResidualArc {
    Price cost;
    Vertex head : 31;
    Vertex twin_has_room : 1;
    F room;
  };

  template <class P>
  void Build(const CostProblem<F, P>& problem, auto price_of) {
    const size_t count = problem.arcs.size();
    first.assign(problem.supplies.size() + 1, 0);
    for (size_t i = 0; i < count; ++i) {
      PollStop();
      ++first[problem.arcs[i].tail];
      ++first[problem.arcs[i].head];
    }
    std::partial_sum(first.begin(), first.end(), first.begin());
    arcs.resize(2 * count);
    twins.resize(2 * count);
    origins.resize(2 * count);
    backs.resize(count);
    for (Arc i = 0; i < count; ++i) {
      PollStop();
      const auto& [tail, head, capacity, cost] = problem.arcs[i];
      const Arc forward = --first[tail];
      const Arc backward = backs[i] = --first[head];
      arcs[forward] = {price_of(cost), head, false, capacity};
      arcs[backward] = {-price_of(cost), tail, capacity > 0, 0};
      twins[forward] = backward;
      twins[backward] = forward;
      origins[forward] = origins[backward] = i;
    }
  }

  void Send(Arc a, F amount) {
    assert(amount >= 0 && amount <= arcs[a].room);
    ResidualArc& twin = arcs[twins[a]];
    twin.twin_has_room = (arcs[a].room -= amount) > 0;
    arcs[a].twin_has_room = (twin.room += amount) > 0;
  }

  // Of a vertex that is soon to be scanned.
  void Prefetch(Vertex v) const {
    for (Arc i = 0; i < 16; i += 4) Preload(arcs.data() + std::min(first[v] + i, first[v + 1]));
  }

  // Calls visit(a) for the arcs of v that are wanted(a). A batch of them is picked first, without
  // a branch, which would be a coin toss.
  void ForArcsThat(Vertex v, auto wanted, auto visit) const {
    constexpr Arc kBatch = 64;
    std::array<Arc, kBatch> picked;
    for (Arc a = first[v], end = first[v + 1]; a < end;) {
      PollStop();
      size_t count = 0;
      for (const Arc stop = std::min(end, a + kBatch); a < stop; ++a) {
        picked[count] = a;
        count += wanted(a);
      }
      for (size_t i = 0; i < count; ++i) visit(picked[i]);
    }
  }

  Array<Arc> first;  // The arcs that leave v are [first[v], first[v + 1]).
  Array<ResidualArc> arcs;
  Array<Arc> twins;
  Array<Arc> origins;  // By arc: the problem's arc that it runs along or against.
  Array<Arc> backs;    // By the problem's arc: its way back, whose room is its flow.
};

}  // namespace cutd
