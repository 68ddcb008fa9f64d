#include "core/cluster/leiden/partition.h"

#include <cmath>

#include "core/base/parallel/threads.h"
#include "core/base/status.h"
#include "core/cluster/leiden/level.h"

namespace cutd::leiden {
namespace {

// For the first level's nodes, and the arrays by node of the phase that has the most.
constexpr size_t kLeidenBytesPerVertex = 80;

// Weights count the graph's units. All of them together fit a float.
Level FirstLevel(const Graph& graph, const LeidenOptions& options, int threads) {
  const bool cpm = options.objective == Objective::kCpm;
  Level level{.nodes = Array<Node>(graph.vertex_count()),
              .heads = graph.heads(),
              .weights = Array<float>(graph.arc_count()),
              .arc_count = graph.arc_count()};
  graph.WithCapacities([&](auto capacities) {
    ForRanges(threads, level.size(), 1 << 12, [&](size_t begin, size_t end, int /*thread*/) {
      for (Vertex v = begin; v < end; ++v) {
        PollStop();
        Node& node = level.nodes[v] = {graph.first_arc(v), graph.first_arc(v + 1), cpm ? 1.0 : 0};
        for (Arc a = node.begin; a < node.end; ++a) level.weights[a] = capacities[a];
        for (Arc a = node.begin; !cpm && a < node.end; ++a) node.mass += level.weights[a];
      }
    });
  });
  const long double divisor =
      cpm ? std::pow(10.0L, graph.exponent()) : std::max<Amount>(1, 2 * graph.total_capacity());
  // No weight outweighs a penalty of 10^40, and products with it stay finite.
  level.penalty = static_cast<double>(std::min(ResolutionOf(options) / divisor, 1e40L));
  return level;
}

// Numbers the sets from 0, and gives each member its set's number.
void Renumber(const VertexSets& sets, Array<Vertex>& labels) {
  for (Vertex i = 0; i < sets.size(); ++i) {
    for (const Vertex v : Polled(sets[i])) labels[v] = i;
  }
}

// The cluster of each part, named by the first part in it.
Array<Vertex> ClustersOfParts(const VertexSets& parts, const Array<Vertex>& cluster_of) {
  Array<Vertex> names(cluster_of.size(), kNoVertex);
  Array<Vertex> clusters(parts.size());
  for (Vertex part = 0; part < parts.size(); ++part) {
    PollStop();
    Vertex& name = names[cluster_of[parts[part][0]]];
    clusters[part] = name = std::min(name, part);
  }
  return clusters;
}

// One iteration. The clusters that it gives are numbered in the order of their first vertices.
absl::StatusOr<Array<Vertex>> Iterate(const Level& first, Array<Vertex> cluster_of,
                                      Workspace& workspace, const Context& context) {
  std::vector<Array<Vertex>> steps;  // From the nodes of each level to those of the next.
  Reservation held(context.memory);
  Level aggregated;
  for (const Level* level = &first;; level = &aggregated) {
    ++workspace.counters.phases;
    const Array<Vertex> turns = OrderOfTurns(*level, workspace.random);
    MoveNodes(*level, turns, cluster_of, workspace);
    Array<Vertex> part_of = Refine(*level, turns, cluster_of, workspace);
    const VertexSets parts = GroupByLabel(part_of);
    if (parts.size() == level->size()) {
      cluster_of = std::move(part_of);
      break;
    }
    Renumber(parts, part_of);
    cluster_of = ClustersOfParts(parts, cluster_of);
    CUTD_ASSIGN_OR_RETURN(aggregated, Aggregate(*level, parts, part_of, workspace, context));
    CUTD_RETURN_IF_ERROR(held.GrowTo(held.bytes() + BytesOf(part_of), "Leiden's smaller graphs"));
    steps.push_back(std::move(part_of));
  }
  for (; !steps.empty(); steps.pop_back()) {
    for (Vertex& node : Polled(steps.back())) node = cluster_of[node];
    cluster_of = std::move(steps.back());
  }
  return cluster_of;
}

}  // namespace

double ResolutionOf(const LeidenOptions& options) {
  return options.resolution.value_or(options.objective == Objective::kCpm ? kCpmResolution : 1);
}

absl::StatusOr<Clustering> Partition(const Graph& graph, const LeidenOptions& options,
                                     const Context& context) {
  const size_t n = graph.vertex_count();
  const int threads = Workspace::UsefulThreads(graph.arc_count(), context.threads);
  CUTD_ASSIGN_OR_RETURN(Clustering result, StartClustering(n, context));
  const size_t bytes = n * (kLeidenBytesPerVertex + threads * (sizeof(float) + sizeof(Vertex))) +
                       graph.arc_count() * sizeof(float);
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation, context.Reserve(bytes, "Leiden"));
  context.StartStage("running Leiden", options.iterations);
  Workspace workspace{.random = Random(options.seed),
                      .hubs_move_last = options.objective == Objective::kCpm};
  for (int thread = 0; thread < threads; ++thread) workspace.sums.emplace_back(n);
  const Level first = FirstLevel(graph, options, threads);
  Array<Vertex> cluster_of = CountingUp<Vertex>(n);
  for (int iteration = 0; iteration < options.iterations; ++iteration) {
    CUTD_ASSIGN_OR_RETURN(Array<Vertex> next, Iterate(first, cluster_of, workspace, context));
    context.Advance(1);
    if (next == cluster_of) break;
    cluster_of = std::move(next);
  }
  result.clusters = GroupByLabel(cluster_of);
  result.counters = workspace.counters;
  return result;
}

}  // namespace cutd::leiden
