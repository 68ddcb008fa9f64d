#include "core/cut/query/tree_cut.h"

#include <algorithm>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cut/query/values.h"

namespace cutd {
namespace {

constexpr std::string_view kCutPurpose = "a cut of the tree";

// One side of the edge above `node`.
struct TreeSide {
  const TreeIndex& index;
  Vertex node;
  bool below;

  TreeSide Other() const { return {index, node, !below}; }
  bool Has(Vertex v) const {
    return index.subtrees().Contains(node, index.tree().home_of(v)) == below;
  }
  Vertex size() const {
    const Subtrees& subtrees = index.subtrees();
    return below ? subtrees.size(node) : subtrees.vertices().size() - subtrees.size(node);
  }
  Vertex operator[](Vertex i) const {
    const Subtrees& subtrees = index.subtrees();
    const Vertex begin = subtrees.begin(node);
    return subtrees.vertices()[below ? begin + i : i < begin ? i : i + subtrees.size(node)];
  }
};

// Past this size a sort would take too long to go without a poll; a scan in order replaces it.
constexpr size_t kLongestSort = 1 << 16;

absl::Status ListSide(const TreeSide& side, TreeCut& cut) {
  CUTD_RETURN_IF_ERROR(cut.reservation.GrowTo(side.size() * sizeof(Vertex), kCutPurpose));
  cut.side.reserve(side.size());
  if (side.size() > kLongestSort) {
    for (Vertex v = 0; v < side.index.subtrees().vertices().size(); ++v) {
      PollStop();
      if (side.Has(v)) cut.side.push_back(v);
    }
    return absl::OkStatus();
  }
  for (Vertex i = 0; i < side.size(); ++i) cut.side.push_back(side[i]);
  std::ranges::sort(cut.side);
  return absl::OkStatus();
}

// Calls visit(arc) for each arc that leaves the side, looking from the smaller side.
template <class Visit>
void ForEachCutArc(const Graph& graph, const TreeSide& side, Visit&& visit) {
  const TreeSide from = side.size() <= side.Other().size() ? side : side.Other();
  for (Vertex i = 0; i < from.size(); ++i) {
    PollStop();
    for (Arc a = graph.first_arc(from[i]), end = graph.first_arc(from[i] + 1); a < end; ++a) {
      PollStop();
      if (!from.Has(graph.head(a))) visit(from.below == side.below ? a : graph.twin(a));
    }
  }
}

absl::Status ListEdges(const Graph& graph, const TreeSide& side, TreeCut& cut) {
  size_t count = 0;
  ForEachCutArc(graph, side, [&](Arc) { ++count; });
  CUTD_RETURN_IF_ERROR(cut.reservation.GrowTo(
      BytesOf(cut.side) + count * (sizeof(Edge) + sizeof(Arc)), kCutPurpose));
  cut.edges.reserve(count);
  const auto add = [&](Arc a) {
    cut.edges.push_back({graph.tail(a), graph.head(a), graph.Reported(graph.capacity(a))});
  };
  if (count > kLongestSort) {
    for (Arc a = 0; a < graph.arc_count(); ++a) {
      PollStop();
      if (side.Has(graph.tail(a)) && !side.Has(graph.head(a))) add(a);
    }
    return absl::OkStatus();
  }
  Array<Arc> arcs;
  arcs.reserve(count);
  ForEachCutArc(graph, side, [&](Arc a) { arcs.push_back(a); });
  std::ranges::sort(arcs);
  std::ranges::for_each(arcs, add);
  return absl::OkStatus();
}

absl::StatusOr<TreeCut> DescribeCut(const Graph& graph, const TreeSide& side, TreeCutParts parts,
                                    const Context& context) {
  const CutTree& tree = side.index.tree();
  TreeCut cut{.value = tree.weights[side.node],
              .inside = tree.vertex_of(side.node),
              .outside = tree.vertex_of(tree.parents[side.node]),
              .side_size = side.size(),
              .reservation = Reservation(context.memory)};
  if (!side.below) std::swap(cut.inside, cut.outside);
  if (parts.side) CUTD_RETURN_IF_ERROR(ListSide(side, cut));
  if (parts.edges) CUTD_RETURN_IF_ERROR(ListEdges(graph, side, cut));
  return cut;
}

}  // namespace

absl::StatusOr<TreeCut> CutBetween(const Graph& graph, const TreeIndex& index, Vertex source,
                                   Vertex sink, TreeCutParts parts, const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<TreeCut> {
    const CutTree& tree = index.tree();
    CUTD_ASSIGN_OR_RETURN(const Vertex a, NodeOf(graph, tree, source));
    CUTD_ASSIGN_OR_RETURN(const Vertex b, NodeOf(graph, tree, sink));
    if (a == b) {
      return InvalidArgument("vertex {} is both the source and the sink",
                             Quoted(graph.names().Name(source)));
    }
    const Amount value = index.Value(a, b);
    for (const auto& [start, other] : {std::pair(a, b), std::pair(b, a)}) {
      for (Vertex node = start; !index.subtrees().Contains(node, other);
           node = tree.parents[node]) {
        PollStop();
        if (tree.weights[node] == value) {
          return DescribeCut(graph, {index, node, start == a}, parts, context);
        }
      }
    }
    return Internal("the cut tree disagrees with its index");
  });
}

absl::StatusOr<TreeCut> WeakestCut(const Graph& graph, const TreeIndex& index, size_t rank,
                                   TreeCutParts parts, const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<TreeCut> {
    if (rank >= index.edges_by_weight().size()) {
      return InvalidArgument("the tree has only {} cuts", index.edges_by_weight().size());
    }
    const TreeSide below{index, index.edges_by_weight()[rank], true};
    return DescribeCut(graph, below.size() <= below.Other().size() ? below : below.Other(), parts,
                       context);
  });
}

}  // namespace cutd
