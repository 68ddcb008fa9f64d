// The steps before and after every solver that works on the whole graph at once.
#pragma once

#include <span>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/flow/engine/problem.h"
#include "core/flow/whole_graph/excess_network.h"

namespace cutd {

// Turns the terminals' arcs into excesses and deficits, and closes them in both directions.
// Returns what that takes from the sources.
template <Capacity C>
Sum<C> CutOffTerminals(const ExcessNetwork<C>& net, const FlowProblem& problem);

// Opens the terminals' arcs again and makes of the pseudoflow what the problem's goal asks for.
template <Capacity C>
void RestoreTerminals(const ExcessNetwork<C>& net, std::span<const C> capacities,
                      FlowProblem& problem);

// Solves the problem by Engine<C>(net, problem, options...).Run(), which returns its counters.
// Engine<C>::Bytes(graph) bounds its memory.
template <template <Capacity> class Engine, class... Options>
absl::Status SolveWholeGraph(FlowProblem& problem, Options... options) {
  const Graph& graph = problem.graph;
  const Context& context = problem.context;
  return SolveOnResiduals(problem, [&]<Capacity C>(Residuals<C>& residuals) -> absl::Status {
    // The engine's share also covers RestoreTerminals, which needs less and comes after it.
    const size_t bytes = Engine<C>::Bytes(graph) + graph.vertex_count() * sizeof(Sum<C>);
    CUTD_ASSIGN_OR_RETURN(const Reservation held, context.Reserve(bytes, "a flow's workspace"));
    CUTD_ASSIGN_OR_RETURN(const std::span<C> values, residuals.EditAll(context));
    Array<Sum<C>> excesses(graph.vertex_count(), 0);
    const ExcessNetwork<C> net(graph, values, excesses);

    Sum<C> sent = CutOffTerminals(net, problem);
    problem.counters += Engine<C>(net, problem, options...).Run();
    for (const Sum<C> excess : Polled(excesses)) sent -= std::max<Sum<C>>(excess, 0);
    problem.value += sent;

    if (problem.goal != Goal::kValue || problem.gave_up) {
      RestoreTerminals(net, residuals.capacities(), problem);
    }
    return absl::OkStatus();
  });
}

}  // namespace cutd
