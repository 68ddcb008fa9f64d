#include "core/flow/choice/features.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <optional>
#include <vector>

#include "core/base/stoppable.h"

namespace cutd {
namespace {

constexpr size_t kSamples = 64;

// The i-th of a sequence that spreads evenly over [0, count) and follows no period of a graph:
// multiples of the golden ratio, modulo 1.
size_t Spread(size_t i, size_t count) {
  return ((i + 1) * 0x9E3779B9 % (size_t{1} << 32)) * count >> 32;
}

bool IsTerminal(const FlowProblem& problem, Vertex v) {
  return std::ranges::binary_search(problem.sources, v) ||
         std::ranges::binary_search(problem.sinks, v);
}

// The positive ones of a sample, which are put into `room`.
template <Capacity C>
std::span<C> SampleCapacities(std::span<const C> capacities, std::array<C, kSamples>& room) {
  size_t count = 0;
  for (size_t i = 0; i < kSamples && !capacities.empty(); ++i) {
    room[count] = capacities[Spread(i, capacities.size())];
    count += room[count] > 0;
  }
  return std::span(room).first(count);
}

// The capacity that an eighth of the arcs that have any fall short of, or 1 if none is found.
template <Capacity C>
double NarrowCapacity(std::span<const C> capacities) {
  std::array<C, kSamples> room;
  const std::span<C> found = SampleCapacities(capacities, room);
  if (found.empty()) return 1;
  std::ranges::nth_element(found, found.begin() + found.size() / 8);
  return static_cast<double>(found[found.size() / 8]);
}

// Which of two balls each vertex was first put in, for at most `most` vertices.
class BallTable {
 public:
  explicit BallTable(size_t most) : slots_(std::bit_ceil(2 * most), kNoVertex) {}

  // The vertex's ball, or none if it had none and is now in `ball`.
  std::optional<bool> FindOrAdd(Vertex v, bool ball) {
    size_t i = Spread(v, slots_.size());
    for (; slots_[i] != kNoVertex; i = (i + 1) & (slots_.size() - 1)) {
      if (slots_[i] / 2 == v) return slots_[i] % 2 == 1;
    }
    slots_[i] = 2 * v + ball;
    return std::nullopt;
  }

 private:
  Array<uint32_t> slots_;
};

enum class Balls { kMet, kApart, kEnclosed };

// Breadth-first from both vertices by turns, around the terminals and whatever the capacities.
Balls GrowBalls(const FlowProblem& problem, Vertex first, Vertex second, size_t budget) {
  const Graph& graph = problem.graph;
  if (IsTerminal(problem, first) || IsTerminal(problem, second)) return Balls::kEnclosed;
  BallTable balls(3 * budget);  // Each ball overruns its budget by a quarter at most.
  balls.FindOrAdd(first, false);
  if (balls.FindOrAdd(second, true).has_value()) return Balls::kMet;
  std::array<std::vector<Vertex>, 2> queues = {{{first}, {second}}};
  std::array<size_t, 2> expanded = {0, 0};
  std::array<size_t, 2> scanned = {0, 0};
  while (true) {
    const bool ball = scanned[1] < scanned[0];
    if (scanned[ball] >= budget) return Balls::kApart;
    if (expanded[ball] == queues[ball].size()) return Balls::kEnclosed;
    const Vertex v = queues[ball][expanded[ball]++];
    const size_t arcs = std::min<size_t>(graph.degree(v), budget / 4);
    for (const Vertex w : graph.heads().subspan(graph.first_arc(v), arcs)) {
      if (IsTerminal(problem, w)) continue;
      const std::optional<bool> found = balls.FindOrAdd(w, ball);
      if (found == !ball) return Balls::kMet;
      if (!found.has_value()) queues[ball].push_back(w);
    }
    scanned[ball] += arcs + 1;
  }
}

// Without terminals, any vertex.
Vertex SomeNeighbour(const Graph& graph, std::span<const Vertex> terminals, size_t i) {
  if (terminals.empty()) return Spread(i, graph.vertex_count());
  const Vertex v = terminals[Spread(i, terminals.size())];
  return graph.degree(v) == 0 ? v : graph.head(graph.first_arc(v) + Spread(i, graph.degree(v)));
}

}  // namespace

size_t ArcsOf(const Graph& graph, std::span<const Vertex> terminals) {
  size_t arcs = 0;
  for (const Vertex v : Polled(terminals)) arcs += graph.degree(v);
  return arcs;
}

double EstimatePaths(const FlowProblem& problem) {
  const Graph& graph = problem.graph;
  const bool sources = ArcsOf(graph, problem.sources) <= ArcsOf(graph, problem.sinks);
  return problem.workspace.WithResiduals([&]<Capacity C>(const Residuals<C>& residuals) {
    const std::span<const C> capacities = residuals.capacities();
    Sum<C> total = 0;
    for (const Vertex v : sources ? problem.sources : problem.sinks) {
      for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
        PollStop();
        total += capacities[sources ? a : graph.twin(a)];
      }
    }
    return static_cast<double>(total) / NarrowCapacity(capacities);
  });
}

bool HasFewCapacities(const FlowProblem& problem) {
  return problem.workspace.WithResiduals([]<Capacity C>(const Residuals<C>& residuals) {
    std::array<C, kSamples> room;
    const std::span<C> found = SampleCapacities(residuals.capacities(), room);
    std::ranges::sort(found);
    return 5 * std::ranges::unique(found).size() >= found.size();
  });
}

bool EndsAreNear(const FlowProblem& problem) {
  const Graph& graph = problem.graph;
  const auto budget = static_cast<size_t>(4 * std::sqrt(graph.arc_count())) + 4;
  // The best of three trials, not counting those in which terminals enclose a ball. If they mostly
  // do, the network is in small pieces and all its paths are short.
  constexpr size_t kMostTrials = 32;
  int met = 0;
  int apart = 0;
  for (size_t trial = 0; trial < kMostTrials && met < 2 && apart < 2; ++trial) {
    const Balls balls = GrowBalls(problem, SomeNeighbour(graph, problem.sources, trial),
                                  SomeNeighbour(graph, problem.sinks, trial + kMostTrials), budget);
    met += balls == Balls::kMet;
    apart += balls == Balls::kApart;
  }
  return met >= apart;
}

bool HasHubs(const FlowProblem& problem) {
  const Graph& graph = problem.graph;
  size_t degrees = 0;
  size_t count = 0;
  for (size_t i = 0; i < kSamples && graph.arc_count() > 0; ++i) {
    const Vertex v = graph.head(Spread(i, graph.arc_count()));
    // One vertex that is tied to much of the graph says nothing about the rest.
    if (IsTerminal(problem, v) || graph.degree(v) > graph.arc_count() / 16) continue;
    degrees += graph.degree(v);
    ++count;
  }
  return degrees > 1.5 * count * (1.0 * graph.arc_count() / graph.vertex_count() + 1);
}

double TerminalPull(const FlowProblem& problem) {
  const Graph& graph = problem.graph;
  return problem.workspace.WithResiduals([&](const auto& residuals) {
    const auto capacities = residuals.capacities();
    std::array<double, 4 * kSamples> pulls = {};
    for (size_t i = 0; i < pulls.size(); ++i) {
      const Vertex v = Spread(i, graph.vertex_count());
      if (IsTerminal(problem, v)) continue;
      std::array<double, 2> sums = {0, 0};  // Other arcs, and those of terminals.
      for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
        sums[IsTerminal(problem, graph.head(a))] +=
            static_cast<double>(std::max(capacities[a], capacities[graph.twin(a)]));
      }
      pulls[i] = sums[1] >= sums[0] ? 1 : sums[1] / sums[0];
    }
    std::ranges::nth_element(pulls, pulls.begin() + pulls.size() / 2);
    return pulls[pulls.size() / 2];
  });
}

GraphTraits::GraphTraits(const FlowProblem& problem) {
  const FlowProblem bare = {problem.graph, problem.network, problem.workspace, problem.context};
  hubs = HasHubs(bare);
  small_world = hubs || EndsAreNear(bare);
}

}  // namespace cutd
