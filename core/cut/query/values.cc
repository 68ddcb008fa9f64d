#include "core/cut/query/values.h"

#include <algorithm>
#include <array>
#include <atomic>

#include "core/base/parallel/threads.h"
#include "core/base/status.h"
#include "core/base/stoppable.h"

namespace cutd {
namespace {

constexpr size_t kPairsAtOnce = 1024;
using NodeBuffer = std::array<Vertex, kPairsAtOnce>;

// False if some vertex has no node.
bool ToNodes(const CutTree& tree, std::span<const Vertex> vertices, NodeBuffer& nodes) {
  for (size_t i = 0; i < vertices.size(); ++i) {
    const Vertex v = vertices[i];
    if (v >= std::max(tree.parents.size(), tree.homes.size())) return false;
    nodes[i] = tree.home_of(v);
    if (tree.vertex_of(nodes[i]) != v) return false;
  }
  return true;
}

}  // namespace

absl::StatusOr<Vertex> NodeOf(const Graph& graph, const CutTree& tree, Vertex v) {
  if (v >= graph.vertex_count()) {
    return NotFound("no vertex has the index {}: the graph has {}", v, graph.vertex_count());
  }
  if (tree.vertex_of(tree.home_of(v)) != v) {
    return InvalidArgument("vertex {} is not one of the tree's terminals",
                           Quoted(graph.names().Name(v)));
  }
  return tree.home_of(v);
}

absl::Status PairValues(const Graph& graph, const TreeIndex& index, std::span<const Vertex> sources,
                        std::span<const Vertex> sinks, std::span<Amount> values,
                        const Context& context) {
  return Stoppable(context, [&]() -> absl::Status {
    constexpr size_t kPairsPerThread = 1 << 15;
    const int threads = std::min<size_t>(context.threads, values.size() / kPairsPerThread + 1);
    std::atomic<bool> all_known = true;
    ForRanges(threads, values.size(), kPairsAtOnce, [&](size_t begin, size_t end, int /*thread*/) {
      PollStop();
      NodeBuffer as;
      NodeBuffer bs;
      if (ToNodes(index.tree(), sources.subspan(begin, end - begin), as) &&
          ToNodes(index.tree(), sinks.subspan(begin, end - begin), bs)) {
        index.Values(as, bs, values.subspan(begin, end - begin));
      } else {
        all_known = false;
      }
    });
    for (size_t i = 0; !all_known && i < values.size(); ++i) {
      PollStop();
      CUTD_RETURN_IF_ERROR(NodeOf(graph, index.tree(), sources[i]).status());
      CUTD_RETURN_IF_ERROR(NodeOf(graph, index.tree(), sinks[i]).status());
    }
    return absl::OkStatus();
  });
}

void MatrixValues(const TreeIndex& index, std::span<const Vertex> rows,
                  std::span<const Vertex> columns, uint64_t first, std::span<Amount> values) {
  NodeBuffer row;
  for (size_t done = 0; done < values.size();) {
    const size_t column = (first + done) % columns.size();
    const size_t count = std::min({row.size(), columns.size() - column, values.size() - done});
    std::fill_n(row.begin(), count, rows[(first + done) / columns.size()]);
    index.Values(row, columns.subspan(column), values.subspan(done, count));
    done += count;
  }
}

}  // namespace cutd
