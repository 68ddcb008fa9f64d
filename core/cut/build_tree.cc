#include "core/cut/build_tree.h"

#include "core/base/status.h"
#include "core/cut/builder/first_piece.h"
#include "core/cut/builder/piece_solver.h"

namespace cutd {
namespace builder {
namespace {

// The links, the tree, the reduction's counts and the marks of the terminals.
constexpr size_t kBytesPerVertex = 72;

Amount HeaviestDegree(const Graph& graph, Team& team) {
  std::vector<Amount> by_thread(team.size());
  graph.WithCapacities([&]<class C>(std::span<const C> capacities) {
    team.ForRanges(graph.vertex_count(), 1 << 15, [&](Vertex begin, Vertex end) {
      Sum<C> heaviest = by_thread[team.thread()];
      for (Vertex v = begin; v < end; ++v) {
        const auto arcs = capacities.subspan(graph.first_arc(v), graph.degree(v));
        heaviest = std::max(heaviest, std::accumulate(arcs.begin(), arcs.end(), Sum<C>{0}));
      }
      by_thread[team.thread()] = heaviest;
    });
  });
  return std::ranges::max(by_thread);
}

// Turns a tree whose nodes are vertices into one whose nodes count the terminals.
void KeepTerminals(const Array<uint8_t>& is_terminal, CutTree& tree, Team& team) {
  Array<Vertex> nodes(is_terminal.size());
  for (Vertex v = 0; v < nodes.size(); ++v) {
    PollStop();
    nodes[v] = tree.terminals.size();
    if (is_terminal[v]) tree.terminals.push_back(v);
  }
  team.ForEach(nodes.size(), [&](Vertex v) { tree.homes[v] = nodes[tree.homes[v]]; });
  Array<Vertex> parents;
  Array<Amount> weights;
  for (const Vertex v : Polled(tree.terminals)) {
    parents.push_back(tree.parents[v] == kNoVertex ? kNoVertex : nodes[tree.parents[v]]);
    weights.push_back(tree.weights[v]);
  }
  tree.parents = std::move(parents);
  tree.weights = std::move(weights);
}

// The tree's nodes are vertices, and its weights as stored.
template <Capacity C>
CutTree BuildWith(const Graph& graph, const Array<uint8_t>& is_terminal, Team& team) {
  Reduction<C> reduction;
  Array<Vertex> originals;
  Piece<C> first;
  team.Await([&] { first = FirstPiece(graph, is_terminal, reduction, originals, team); });
  const Vertex root = first.root;
  team.context().StartStage("building the cut tree", first.terminals.size() - 1);
  Links<C> links(originals.size());
  CutTree tree;
  tree.counters = PieceSolver<C>(links, team).Solve(std::move(first));
  tree.parents.resize(graph.vertex_count());
  tree.weights.resize(graph.vertex_count());
  if (std::ranges::count(is_terminal, false) > 0) tree.homes.resize(graph.vertex_count());
  team.Await([&] { links.Finish(root, originals, tree, team); });
  reduction.PutBack(tree, is_terminal);
  return tree;
}

CutTree Build(const Graph& graph, std::span<const Vertex> terminals, Team& team) {
  Reservation reservation;
  team.Hold(reservation, graph.vertex_count() * kBytesPerVertex);
  Array<uint8_t> is_terminal(graph.vertex_count(), terminals.empty());
  for (const Vertex v : terminals) is_terminal[v] = true;

  // No arc of a piece, and no excess, outweighs the heaviest vertex.
  Amount heaviest = 0;
  team.Await([&] { heaviest = HeaviestDegree(graph, team); });
  const auto build = heaviest <= kLargest<int32_t> / 2   ? BuildWith<int32_t>
                     : heaviest <= kLargest<int64_t> / 2 ? BuildWith<int64_t>
                                                         : BuildWith<Amount>;
  CutTree tree = build(graph, is_terminal, team);
  if (!tree.homes.empty()) team.Await([&] { KeepTerminals(is_terminal, tree, team); });
  if (graph.has_infinite_edges()) {
    for (Amount& weight : Polled(tree.weights)) weight = graph.Reported(weight);
  }
  reservation.ShrinkTo(BytesOf(tree.parents) + BytesOf(tree.weights) + BytesOf(tree.terminals) +
                       BytesOf(tree.homes));
  tree.reservation = std::move(reservation);
  return tree;
}

}  // namespace
}  // namespace builder

absl::StatusOr<CutTree> BuildCutTree(const Graph& graph, std::span<const Vertex> terminals,
                                     const Context& context) {
  CUTD_RETURN_IF_ERROR(CheckTreeRequest(graph, terminals));
  CutTree tree;
  if (graph.vertex_count() == 0) return tree;
  Context granted = context;
  if (graph.vertex_count() < builder::kLargePiece) granted.threads = 1;
  Team team(granted, "building a cut tree");
  CUTD_RETURN_IF_ERROR(team.Run([&] { tree = builder::Build(graph, terminals, team); }));
  return tree;
}

absl::Status CheckTreeRequest(const Graph& graph, std::span<const Vertex> terminals) {
  if (graph.directed()) {
    return FailedPrecondition(
        "a directed graph has no cut tree; derive an undirected one, or load it with --undirected");
  }
  for (const Vertex v : terminals) {
    if (v >= graph.vertex_count()) return InvalidArgument("terminal {} is not in the graph", v);
  }
  return absl::OkStatus();
}

}  // namespace cutd
