#include "core/cut/build_tree.h"

#include "core/base/status.h"
#include "core/cut/builder/first_piece.h"
#include "core/cut/builder/piece_solver.h"

namespace cutd {
namespace builder {
namespace {

Amount HeaviestDegree(const Graph& graph) {
  return graph.WithCapacities([&]<class C>(std::span<const C> capacities) -> Amount {
    Sum<C> heaviest = 0;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      const auto arcs = capacities.subspan(graph.first_arc(v), graph.degree(v));
      heaviest = std::max(heaviest, std::accumulate(arcs.begin(), arcs.end(), Sum<C>{0}));
    }
    return heaviest;
  });
}

template <Capacity C>
CutTree Build(const Graph& graph, std::span<const Vertex> chosen, const Context& context) {
  Array<uint8_t> is_terminal(graph.vertex_count(), chosen.empty());
  for (const Vertex v : chosen) is_terminal[v] = true;
  Array<Vertex> terminals;
  if (std::ranges::count(is_terminal, false) > 0) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      if (is_terminal[v]) terminals.push_back(v);
    }
  }
  const Array<Pendant> pendants = FindPendants(graph, is_terminal);
  Piece<C> first = FirstPiece<C>(graph, is_terminal, pendants);
  const Vertex root = first.root;
  context.StartStage("building the cut tree", first.terminals.size() - 1);
  Links links(graph);
  const Counters counters = PieceSolver<C>(links, context).Solve(std::move(first));
  SettlePendants(graph, is_terminal, pendants, links);
  CutTree tree = std::move(links).Finish(std::move(terminals), root);
  tree.counters = counters;
  return tree;
}

}  // namespace
}  // namespace builder

absl::StatusOr<CutTree> BuildCutTree(const Graph& graph, std::span<const Vertex> terminals,
                                     const Context& context) try {
  CUTD_RETURN_IF_ERROR(CheckTreeRequest(graph, terminals));
  if (graph.vertex_count() == 0) return CutTree{};
  // No arc of a piece, and no excess, outweighs the heaviest vertex.
  const Amount heaviest = builder::HeaviestDegree(graph);
  if (heaviest <= kLargest<int32_t> / 2) return builder::Build<int32_t>(graph, terminals, context);
  if (heaviest <= kLargest<int64_t> / 2) return builder::Build<int64_t>(graph, terminals, context);
  return builder::Build<Amount>(graph, terminals, context);
} catch (const builder::Abandoned& abandoned) {
  return abandoned.status;
}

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
