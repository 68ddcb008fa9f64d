#include "core/flow/whole_graph/solve_whole_graph.h"

#include <algorithm>

#include "core/base/stoppable.h"
#include "core/flow/whole_graph/balancer.h"

namespace cutd {
namespace {

// Calls visit(arc, neighbour) for each arc from a vertex of the sorted `set` to one outside it,
// until the work is stopped.
template <Capacity C, class Visit>
void ForArcsLeaving(const ExcessNetwork<C>& net, std::span<const Vertex> set,
                    const Context& context, Visit visit) {
  for (const Vertex v : set) {
    if (context.stopped()) return;
    for (Arc a = net.begin(v), end = net.end(v); a < end; ++a) {
      PollStop();
      if (!std::ranges::binary_search(set, net.heads[a])) visit(a, net.heads[a]);
    }
  }
}

}  // namespace

template <Capacity C>
Sum<C> CutOffTerminals(const ExcessNetwork<C>& net, const FlowProblem& problem) {
  const auto close = [&](Arc a) {
    net.residuals[net.twins[a]] = 0;
    return std::exchange(net.residuals[a], 0);
  };
  Sum<C> taken = 0;
  ForArcsLeaving(net, problem.sources, problem.context, [&](Arc a, Vertex w) {
    taken += net.residuals[a];
    net.excesses[w] += close(a);
  });
  ForArcsLeaving(net, problem.sinks, problem.context,
                 [&](Arc a, Vertex w) { net.excesses[w] -= close(net.twins[a]); });
  for (const Vertex sink : problem.sinks) net.excesses[sink] = 0;
  return taken;
}

template <Capacity C>
absl::Status RestoreTerminals(const ExcessNetwork<C>& net, std::span<const C> capacities,
                              FlowProblem& problem) {
  // Opens the arc full, but for as much of `unused` as it can do without. Returns that amount.
  const auto open = [&](Arc a, Sum<C> unused) {
    net.residuals[a] = static_cast<C>(std::clamp<Sum<C>>(unused, 0, capacities[a]));
    net.residuals[net.twins[a]] = capacities[a] - net.residuals[a] + capacities[net.twins[a]];
    return net.residuals[a];
  };
  ForArcsLeaving(net, problem.sources, problem.context,
                 [&](Arc a, Vertex w) { net.excesses[w] -= open(a, net.excesses[w]); });
  ForArcsLeaving(net, problem.sinks, problem.context,
                 [&](Arc a, Vertex w) { net.excesses[w] += open(net.twins[a], -net.excesses[w]); });
  CUTD_RETURN_IF_ERROR(problem.context.CheckStop());

  if (problem.goal == Goal::kFlow) {
    FlowBalancer<C>(net, capacities, problem).Run();
    return problem.context.CheckStop();
  }
  for (Vertex v = 0; v < net.vertex_count; ++v) {
    PollStop();
    if (net.excesses[v] > 0) problem.excesses.push_back(v);
    if (net.excesses[v] < 0) problem.deficits.push_back(v);
  }
  return absl::OkStatus();
}

template int64_t CutOffTerminals(const ExcessNetwork<int32_t>&, const FlowProblem&);
template int64_t CutOffTerminals(const ExcessNetwork<int64_t>&, const FlowProblem&);
template Amount CutOffTerminals(const ExcessNetwork<Amount>&, const FlowProblem&);
template absl::Status RestoreTerminals(const ExcessNetwork<int32_t>&, std::span<const int32_t>,
                                       FlowProblem&);
template absl::Status RestoreTerminals(const ExcessNetwork<int64_t>&, std::span<const int64_t>,
                                       FlowProblem&);
template absl::Status RestoreTerminals(const ExcessNetwork<Amount>&, std::span<const Amount>,
                                       FlowProblem&);

}  // namespace cutd
