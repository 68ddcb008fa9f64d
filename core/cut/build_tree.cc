#include "core/cut/build_tree.h"

#include "core/base/status.h"

namespace cutd {

absl::Status CheckTreeRequest(const Graph& graph, std::span<const Vertex> terminals) {
  if (graph.directed()) {
    return FailedPrecondition("a directed graph has no cut tree; load it with --undirected");
  }
  for (const Vertex v : terminals) {
    if (v >= graph.vertex_count()) return InvalidArgument("terminal {} is not in the graph", v);
  }
  return absl::OkStatus();
}

}  // namespace cutd
