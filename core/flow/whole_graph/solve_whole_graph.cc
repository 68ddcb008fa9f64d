#include "core/flow/whole_graph/solve_whole_graph.h"

#include <algorithm>
#include <cassert>

#include "core/base/stoppable.h"
#include "core/flow/whole_graph/balancer.h"

namespace cutd {
namespace {

// Calls visit(arc, neighbour) for each arc from a vertex of the sorted `set` to one outside it.
template <Capacity C, class Visit>
void ForArcsLeaving(const ExcessNetwork<C>& net, std::span<const Vertex> set, Visit visit) {
  for (const Vertex v : set) {
    PollStop();
    for (Arc a = net.begin(v), end = net.end(v); a < end; ++a) {
      PollStop();
      if (!std::ranges::binary_search(set, net.heads[a])) visit(a, net.heads[a]);
    }
  }
}

// For assertions: whether each vertex but the terminals sends what it takes in.
template <Capacity C>
bool IsConserved(const ExcessNetwork<C>& net, std::span<const C> capacities,
                 const FlowProblem& problem) {
  for (Vertex v = 0; v < net.vertex_count; ++v) {
    PollStop();
    Sum<C> sent = 0;
    for (Arc a = net.begin(v); a < net.end(v); ++a) sent += capacities[a] - net.residuals[a];
    if (sent != 0 && !std::ranges::binary_search(problem.sources, v) &&
        !std::ranges::binary_search(problem.sinks, v))
      return false;
  }
  return true;
}

}  // namespace

template <Capacity C>
Sum<C> CutOffTerminals(const ExcessNetwork<C>& net, const FlowProblem& problem) {
  const auto close = [&](Arc a) {
    net.residuals[net.twins[a]] = 0;
    return std::exchange(net.residuals[a], 0);
  };
  Sum<C> taken = 0;
  ForArcsLeaving(net, problem.sources, [&](Arc a, Vertex w) {
    taken += net.residuals[a];
    net.excesses[w] += close(a);
  });
  ForArcsLeaving(net, problem.sinks,
                 [&](Arc a, Vertex w) { net.excesses[w] -= close(net.twins[a]); });
  for (const Vertex sink : problem.sinks) net.excesses[sink] = 0;
  return taken;
}

template <Capacity C>
void RestoreTerminals(const ExcessNetwork<C>& net, std::span<const C> capacities,
                      FlowProblem& problem) {
  // Opens the arc full, but for as much of `unused` as it can do without. Returns that amount.
  const auto open = [&](Arc a, Sum<C> unused) {
    net.residuals[a] = static_cast<C>(std::clamp<Sum<C>>(unused, 0, capacities[a]));
    net.residuals[net.twins[a]] = capacities[a] - net.residuals[a] + capacities[net.twins[a]];
    return net.residuals[a];
  };
  ForArcsLeaving(net, problem.sources,
                 [&](Arc a, Vertex w) { net.excesses[w] -= open(a, net.excesses[w]); });
  ForArcsLeaving(net, problem.sinks,
                 [&](Arc a, Vertex w) { net.excesses[w] += open(net.twins[a], -net.excesses[w]); });

  if (problem.goal == Goal::kFlow) {
    FlowBalancer<C>(net, capacities, problem).Run();
    assert(IsConserved(net, capacities, problem));
    return;
  }
  for (Vertex v = 0; v < net.vertex_count; ++v) {
    PollStop();
    if (net.excesses[v] > 0) problem.excesses.push_back(v);
    if (net.excesses[v] < 0) problem.deficits.push_back(v);
  }
}

template int64_t CutOffTerminals(const ExcessNetwork<int32_t>&, const FlowProblem&);
template int64_t CutOffTerminals(const ExcessNetwork<int64_t>&, const FlowProblem&);
template Amount CutOffTerminals(const ExcessNetwork<Amount>&, const FlowProblem&);
template void RestoreTerminals(const ExcessNetwork<int32_t>&, std::span<const int32_t>,
                               FlowProblem&);
template void RestoreTerminals(const ExcessNetwork<int64_t>&, std::span<const int64_t>,
                               FlowProblem&);
template void RestoreTerminals(const ExcessNetwork<Amount>&, std::span<const Amount>, FlowProblem&);

}  // namespace cutd
