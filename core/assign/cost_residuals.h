// The residual network of a minimum-cost problem, at first without flow.
#pragma once

#include <array>
#include <numeric>

#include "core/assign/cost_problem.h"
#include "core/base/polled_loop.h"
#include "core/base/status.h"

namespace cutd {

template <class F, class P>
struct CostResiduals {
  struct ResidualArc {
    P cost;
    Vertex head;
    F room;
  };
  struct Twin {
    Arc arc;
    F both;  // The room of the two arcs together.
  };

  // Multiplies every cost by `scale`.
  absl::Status Build(const CostProblem<F, P>& problem, P scale, const Context& context) {
    const size_t count = problem.arcs.size();
    first.assign(problem.supplies.size() + 1, 0);
    CUTD_RETURN_IF_ERROR(PolledLoop(context, count, [&](size_t i) {
      ++first[problem.arcs[i].tail];
      ++first[problem.arcs[i].head];
    }));
    std::partial_sum(first.begin(), first.end(), first.begin());
    arcs.resize(2 * count);
    twins.resize(2 * count);
    origins.resize(2 * count);
    backs.resize(count);
    return PolledLoop(context, count, [&](Arc i) {
      const auto& [tail, head, capacity, cost] = problem.arcs[i];
      const Arc forward = --first[tail];
      const Arc backward = backs[i] = --first[head];
      arcs[forward] = {cost * scale, head, capacity};
      arcs[backward] = {-cost * scale, tail, 0};
      twins[forward] = {backward, capacity};
      twins[backward] = {forward, capacity};
      origins[forward] = origins[backward] = i;
    });
  }

  bool twin_has_room(Arc a) const { return arcs[a].room != twins[a].both; }

  void Prefetch(Vertex v) const {
    __builtin_prefetch(arcs.data() + first[v]);
    __builtin_prefetch(twins.data() + first[v]);
  }

  // Calls visit(a) for the arcs of v that are wanted(a). A batch of them is picked first, without
  // a branch, which would be a coin toss.
  void ForArcsThat(Vertex v, auto wanted, auto visit) const {
    constexpr Arc kBatch = 64;
    std::array<Arc, kBatch> picked;
    for (Arc a = first[v], end = first[v + 1]; a < end;) {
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
  Array<Twin> twins;
  Array<Arc> origins;  // By arc: the problem's arc that it runs along or against.
  Array<Arc> backs;    // By the problem's arc: its way back, whose room is its flow.
};

}  // namespace cutd
