// The residual network as a textbook sees it, with a set of sources and a set of sinks.
#pragma once

#include <algorithm>
#include <cassert>
#include <limits>
#include <span>

#include "core/base/stoppable.h"
#include "core/flow/classic/classic.h"

namespace cutd {

inline constexpr uint32_t kFarAway = std::numeric_limits<uint32_t>::max();

// The arcs of one vertex, for a range-based loop that polls at each.
class ArcRange {
 public:
  struct Iterator {
    Arc arc;

    Arc operator*() const { return PollStop(), arc; }
    void operator++() { ++arc; }
    bool operator==(const Iterator&) const = default;
  };

  ArcRange(Arc first, Arc last) : first_(first), last_(last) {}
  Iterator begin() const { return {first_}; }
  Iterator end() const { return {last_}; }

 private:
  Arc first_;
  Arc last_;
};

template <Capacity C>
class ClassicNetwork {
 public:
  ClassicNetwork(FlowProblem& problem, std::span<C> residuals)
      : graph(problem.graph),
        sources(problem.sources),
        sinks(problem.sinks),
        options(problem.options),
        counters(problem.counters),
        residuals(residuals),
        roles_(graph.vertex_count(), Role::kInner) {
    for (const Vertex v : sources) roles_[v] = Role::kSource;
    for (const Vertex v : sinks) roles_[v] = Role::kSink;
  }

  Vertex size() const { return graph.vertex_count(); }
  bool is_source(Vertex v) const { return roles_[v] == Role::kSource; }
  bool is_sink(Vertex v) const { return roles_[v] == Role::kSink; }
  bool is_inner(Vertex v) const { return roles_[v] == Role::kInner; }

  // Counts them as scanned, and polls.
  ArcRange Scan(Vertex v) {
    PollStop();
    counters.arcs_scanned += graph.degree(v);
    return {graph.first_arc(v), graph.first_arc(v + 1)};
  }

  // Each vertex's first arc, as its current one.
  Array<Arc> FirstArcs() const {
    return {graph.first_arcs().begin(), graph.first_arcs().end() - 1};
  }

  // Moves `current` to the first arc of `v` from there on that is usable(arc), if there is one.
  template <class Usable>
  bool Seek(Vertex v, Arc& current, Usable usable) {
    for (const Arc last = graph.first_arc(v + 1); current < last; ++current) {
      ++counters.arcs_scanned;
      if (usable(current)) return true;
    }
    return false;
  }

  void Send(Arc a, C amount) {
    assert(amount >= 0 && amount <= residuals[a]);
    residuals[a] -= amount;
    residuals[graph.twin(a)] += amount;
  }

  // Sends all that fits along a path, and returns the place of its first arc that is then full.
  size_t Augment(std::span<const Arc> path) {
    size_t narrowest = 0;
    for (size_t i = 1; i < path.size(); ++i) {
      if (residuals[path[i]] < residuals[path[narrowest]]) narrowest = i;
    }
    const C amount = residuals[path[narrowest]];
    for (const Arc a : path) Send(a, amount);
    ++counters.augmentations;
    return narrowest;
  }

  // A breadth-first search from `queue`, whose labels are set and equal. It labels the
  // vertices that are `unlabeled`, along residual arcs or, if `backward`, against them.
  void Spread(Array<Vertex>& queue, std::span<uint32_t> labels, uint32_t unlabeled, bool backward) {
    for (size_t next = 0; next < queue.size(); ++next) {
      const Vertex v = queue[next];
      for (const Arc a : Scan(v)) {
        const Vertex w = graph.head(a);
        if (labels[w] != unlabeled || residuals[backward ? graph.twin(a) : a] == 0) continue;
        labels[w] = labels[v] + 1;
        queue.push_back(w);
      }
    }
  }

  // Sets each vertex's distance from the sources, or kFarAway, and returns that of the nearest
  // sink.
  uint32_t FindLevels(Array<uint32_t>& levels, Array<Vertex>& queue) {
    levels.assign(size(), kFarAway);
    for (const Vertex v : sources) levels[v] = 0;
    queue.assign(sources.begin(), sources.end());
    Spread(queue, levels, kFarAway, /*backward=*/false);
    uint32_t nearest = kFarAway;
    for (const Vertex v : sinks) nearest = std::min(nearest, levels[v]);
    return nearest;
  }

  // It rises by what flows into `v` and falls by what flows out.
  Sum<C> ResidualDegree(Vertex v) {
    Sum<C> sum = 0;
    for (const Arc a : Scan(v)) sum += residuals[a];
    return sum;
  }

  const Graph& graph;
  const std::span<const Vertex> sources;
  const std::span<const Vertex> sinks;
  const SolverOptions options;
  Counters& counters;
  const std::span<C> residuals;

 private:
  enum class Role : uint8_t { kInner, kSource, kSink };

  Array<Role> roles_;
};

// Runs Solver<C>(network).Run(), after reserving what the solver says it takes.
template <template <class> class Solver>
absl::Status RunClassic(FlowProblem& problem) {
  return SolveOnResiduals(problem, [&]<Capacity C>(Residuals<C>& residuals) {
    CUTD_ASSIGN_OR_RETURN(const std::span<C> values, residuals.EditAll(problem.context));
    const size_t bytes = (Solver<C>::kBytesPerVertex + 1) * problem.graph.vertex_count() +
                         Solver<C>::kBytesPerArc * problem.graph.arc_count();
    CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                          problem.context.Reserve(bytes, "a flow's workspace"));
    ClassicNetwork<C> network(problem, values);
    for (const Vertex v : problem.sinks) problem.value -= network.ResidualDegree(v);
    Solver<C>(network).Run();
    for (const Vertex v : problem.sinks) problem.value += network.ResidualDegree(v);
    return absl::OkStatus();
  });
}

}  // namespace cutd
