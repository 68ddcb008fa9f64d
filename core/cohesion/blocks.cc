#include "core/cohesion/blocks.h"

#include <algorithm>

#include "core/base/status.h"
#include "core/cohesion/block_search.h"
#include "core/cohesion/sets.h"

namespace cutd {
namespace {

// By vertex. Without it, its component falls into what hangs from it by each block, and the rest.
Array<Vertex> CountCutOff(const BlockForest& forest, Vertex vertex_count) {
  Array<Vertex> hanging(vertex_count, 0);
  Array<Vertex> largest(vertex_count, 0);
  Array<Vertex> cut_off(vertex_count, 0);
  for (size_t i = 0; i < forest.blocks.size(); ++i) {
    PollStop();
    const Vertex top = forest.blocks[i].back();
    hanging[top] += forest.hanging[i];
    largest[top] = std::max(largest[top], forest.hanging[i]);
    const Vertex others = forest.component_sizes[i] - 1;
    cut_off[top] = others - std::max(largest[top], others - hanging[top]);
  }
  return cut_off;
}

}  // namespace

absl::StatusOr<Blocks> FindBlocks(const Graph& graph, const Context& context) {
  CUTD_RETURN_IF_ERROR(CheckUndirectedFor(graph, "blocks"));
  return Stoppable(context, [&]() -> absl::StatusOr<Blocks> {
    const Vertex n = graph.vertex_count();
    Blocks found;
    CUTD_ASSIGN_OR_RETURN(found.reservation,
                          context.Reserve(n * BlockForest::kBytesPerVertex, "the blocks"));
    BlockForest forest = SearchBlocks(graph);
    const Array<Vertex> cut_off = CountCutOff(forest, n);
    found.cut_vertices = CountingUp<Vertex>(n);
    EraseIf(found.cut_vertices, [&](Vertex v) { return cut_off[v] == 0; });
    std::ranges::sort(found.cut_vertices, Polling(),
                      [&](Vertex v) { return uint64_t{n - cut_off[v]} << 32 | v; });
    for (const Vertex v : Polled(found.cut_vertices)) found.cut_off_counts.push_back(cut_off[v]);
    found.blocks = std::move(forest.blocks);
    SortSets(found.blocks);
    return found;
  });
}

}  // namespace cutd
