// Waves as a rival to a solver that goes by distance, for the networks on which that is quadratic.
//
// The waves work on a copy of the solver's pseudoflow, so they never disturb it. If they finish
// first, theirs replaces the solver's. They get most of the time if one vertex has a large share of
// all arcs, as in a wheel. Otherwise they get a tenth, and start later than most flows end.
#pragma once

#include <algorithm>

#include "core/flow/engine/problem.h"
#include "core/flow/whole_graph/excess_network.h"
#include "core/flow/whole_graph/waves.h"

namespace cutd {

template <Capacity C>
class WaveRace {
 public:
  WaveRace(const ExcessNetwork<C>& net, const FlowProblem& problem)
      : net_(net),
        problem_(problem),
        reservation_(problem.context.memory),
        due_(kShortTurn * Pass()) {}

  // Runs a wave if the solver's work so far calls for one. True if the network is then solved.
  bool Wins(const Counters& solver) {
    return solver.arcs_scanned + solver.pushes >= due_ && RunWave();
  }

  const Counters& counters() const { return waves_.counters; }

 private:
  // The solver's work before each wave, in passes. A wave takes as long as about eight of them.
  static constexpr uint64_t kShortTurn = 4;
  static constexpr uint64_t kLongTurn = 64;

  uint64_t Pass() const { return net_.arc_count + net_.vertex_count + 1024; }

  // Other than a terminal, whose arcs are closed.
  bool HasVastHub() const {
    for (Vertex v = 0; v < net_.vertex_count; ++v) {
      PollStop();
      if (net_.degree(v) >= Pass() / 64 && !std::ranges::binary_search(problem_.sources, v) &&
          !std::ranges::binary_search(problem_.sinks, v))
        return true;
    }
    return false;
  }

  [[gnu::noinline]] bool RunWave() {
    if (turn_ == 0) turn_ = HasVastHub() ? kShortTurn : kLongTurn;
    const bool early = due_ < turn_ * Pass();
    due_ += turn_ * Pass();
    if (early) return false;
    if (roles_.empty() && !Copy()) return false;
    const ArcFlows<C> arcs{problem_.graph.first_arcs(),
                           net_.heads,
                           net_.twins,
                           out_.data(),
                           in_.data(),
                           flows_.data()};
    if (waves_.Run(arcs, excesses_, [&](Vertex v) { return roles_[v]; })) return false;
    CopyBack();
    return true;
  }

  // Waves know no deficits, so each becomes room on its vertex's arcs to the sinks again.
  // False if the memory is not to be had.
  bool Copy() {
    const size_t n = net_.vertex_count;
    const size_t m = net_.arc_count;
    const size_t bytes = Waves<C>::Bytes(n, m) + 3 * m * sizeof(C) + n * (sizeof(Sum<C>) + 1);
    if (!reservation_.GrowTo(bytes, "a flow's workspace").ok()) return false;
    roles_.assign(n, WaveRole::kInner);
    excesses_.assign(net_.excesses, net_.excesses + n);
    out_.assign(net_.residuals, net_.residuals + m);
    flows_.assign(m, 0);
    for (const Vertex source : Polled(problem_.sources)) roles_[source] = WaveRole::kAbsent;
    for (const Vertex sink : Polled(problem_.sinks)) roles_[sink] = WaveRole::kSink;
    ForArcsIntoSinks([&](Vertex v, Arc a) {
      out_[a] = static_cast<C>(std::clamp<Sum<C>>(-excesses_[v], 0, kLargest<C>));
      excesses_[v] += out_[a];
    });
    in_.reserve(m);
    for (const Arc twin : Polled(problem_.graph.twins())) in_.push_back(out_[twin]);
    return true;
  }

  void CopyBack() {
    ForArcsIntoSinks([&](Vertex v, Arc a) {
      excesses_[v] -= std::exchange(out_[a], 0) - std::exchange(flows_[a], 0);
      flows_[net_.twins[a]] = 0;
    });
    for (Arc a = 0; a < net_.arc_count; ++a) {
      PollStop();
      net_.residuals[a] = out_[a] - flows_[a];
    }
    for (Vertex v = 0; v < net_.vertex_count; ++v) {
      PollStop();
      if (roles_[v] == WaveRole::kInner) net_.excesses[v] = excesses_[v];
    }
  }

  // Calls visit(tail, arc).
  void ForArcsIntoSinks(auto visit) const {
    for (const Vertex sink : Polled(problem_.sinks)) {
      for (Arc a = net_.begin(sink); a < net_.end(sink); ++a) {
        PollStop();
        if (roles_[net_.heads[a]] == WaveRole::kInner) visit(net_.heads[a], net_.twins[a]);
      }
    }
  }

  const ExcessNetwork<C> net_;
  const FlowProblem& problem_;
  Reservation reservation_;
  uint64_t due_;
  uint64_t turn_ = 0;  // Not chosen before it matters.
  Array<WaveRole> roles_;
  Array<Sum<C>> excesses_;
  Array<C> out_;
  Array<C> in_;
  Array<C> flows_;
  Waves<C> waves_;
};

}  // namespace cutd
