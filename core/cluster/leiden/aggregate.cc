// Each task writes the arcs of a run of parts into a stretch that would hold all their nodes' arcs,
// so no task waits to learn where the one before it ended.
#include <atomic>

#include "core/base/parallel/threads.h"
#include "core/base/status.h"
#include "core/cluster/leiden/level.h"

namespace cutd::leiden {
namespace {

constexpr size_t kArcsPerTask = 1 << 14;

struct Stretch {
  Vertex first_part;
  Arc first_arc;
};

// One more than there are tasks.
Array<Stretch> PlanStretches(const Level& level, const VertexSets& parts) {
  Array<Stretch> stretches = {{0, 0}};
  Arc arcs = 0;
  for (Vertex part = 0; part < parts.size(); ++part) {
    for (const Vertex v : Polled(parts[part])) arcs += level.nodes[v].end - level.nodes[v].begin;
    if (arcs - stretches.back().first_arc >= kArcsPerTask || part + 1 == parts.size()) {
      stretches.push_back({part + 1, arcs});
    }
  }
  return stretches;
}

}  // namespace

absl::StatusOr<Level> Aggregate(const Level& level, const VertexSets& parts,
                                const Array<Vertex>& part_of, Workspace& workspace,
                                const Context& context) {
  Level next{.penalty = level.penalty};
  const size_t bytes =
      parts.size() * sizeof(Node) + level.arc_count * (sizeof(Vertex) + sizeof(float));
  CUTD_ASSIGN_OR_RETURN(next.reservation, context.Reserve(bytes, "Leiden's smaller graphs"));
  next.nodes.resize(parts.size());
  next.own_heads.resize(level.arc_count);
  next.weights.resize(level.arc_count);
  next.heads = next.own_heads;
  const auto add_node = [&](Vertex part, Arc first, LinkSums& sums) {
    Node merged{first, first, 0};
    for (const Vertex v : Polled(parts[part])) {
      const Node node = level.nodes[v];
      merged.mass += node.mass;
      for (Arc a = node.begin; a < node.end; ++a) {
        sums.Add(part_of[level.heads[a]], level.weights[a]);
      }
    }
    sums.Drain([&](Vertex head, float weight) {
      if (head == part) return;
      next.own_heads[merged.end] = head;
      next.weights[merged.end++] = weight;
    });
    next.nodes[part] = merged;
    return merged.end;
  };
  const Array<Stretch> stretches = PlanStretches(level, parts);
  std::atomic<size_t> arc_count = 0;
  ForRanges(
      workspace.ThreadsFor(level), stretches.size() - 1, 1, [&](size_t i, size_t, int thread) {
        Arc end = stretches[i].first_arc;
        for (Vertex part = stretches[i].first_part; part < stretches[i + 1].first_part; ++part) {
          end = add_node(part, end, workspace.sums[thread]);
        }
        arc_count += end - stretches[i].first_arc;
      });
  next.arc_count = arc_count;
  workspace.counters.arcs_scanned += level.arc_count;
  return next;
}

}  // namespace cutd::leiden
