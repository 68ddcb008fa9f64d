#include "core/cut/query/tree_cut.h"

#include <algorithm>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cut/query/values.h"

namespace cutd {
namespace {

constexpr std::string_view kCutPurpose = "a cut of the tree";

// One side of the edge above `node`: of the whole graph, or within a component if there are `tops`.
struct TreeSide {
  const TreeIndex& index;
  Vertex node;
  bool below;
  Vertex size;
  std::span<const Vertex> tops;  // As in Bottlenecks.

  static TreeSide Of(const TreeIndex& index, Vertex node, bool below) {
    const TreeSide lower{index, node, true, index.subtrees().size(node)};
    return below ? lower : lower.Other();
  }
  TreeSide Other() const {
    return {index, node, !below, static_cast<Vertex>(index.subtrees().vertices().size() - size)};
  }
  TreeSide Smaller() const { return !tops.empty() || size <= Other().size ? *this : Other(); }
  bool Has(Vertex v) const {
    const Vertex home = index.tree().home_of(v);
    return index.subtrees().Contains(node, home) == below &&
           (tops.empty() || tops[home] == tops[node]);
  }

  template <class Visit>
  void ForEachVertex(Visit&& visit) const {
    const Subtrees& subtrees = index.subtrees();
    const auto visit_range = [&](size_t begin, size_t end) {
      for (const Vertex v : Polled(subtrees.vertices().subspan(begin, end - begin))) {
        if (tops.empty() || Has(v)) visit(v);
      }
    };
    const auto end_of = [&](Vertex top) { return subtrees.begin(top) + subtrees.size(top); };
    if (below) return visit_range(subtrees.begin(node), end_of(node));
    visit_range(tops.empty() ? 0 : subtrees.begin(tops[node]), subtrees.begin(node));
    visit_range(end_of(node), tops.empty() ? subtrees.vertices().size() : end_of(tops[node]));
  }
};

// Past this size a sort would take too long to go without a poll; a scan in order replaces it.
constexpr size_t kLongestSort = 1 << 16;

absl::Status ListSide(const TreeSide& side, TreeCut& cut) {
  CUTD_RETURN_IF_ERROR(cut.reservation.GrowTo(side.size * sizeof(Vertex), kCutPurpose));
  cut.side.reserve(side.size);
  if (side.size > kLongestSort) {
    for (Vertex v = 0; v < side.index.subtrees().vertices().size(); ++v) {
      PollStop();
      if (side.Has(v)) cut.side.push_back(v);
    }
    return absl::OkStatus();
  }
  side.ForEachVertex([&](Vertex v) { cut.side.push_back(v); });
  std::ranges::sort(cut.side);
  return absl::OkStatus();
}

// Calls visit(arc) for each arc that leaves the side, looking from the smaller side.
template <class Visit>
void ForEachCutArc(const Graph& graph, const TreeSide& side, Visit&& visit) {
  const TreeSide from = side.Smaller();
  from.ForEachVertex([&](Vertex v) {
    for (Arc a = graph.first_arc(v), end = graph.first_arc(v + 1); a < end; ++a) {
      PollStop();
      if (!from.Has(graph.head(a))) visit(from.below == side.below ? a : graph.twin(a));
    }
  });
}

absl::Status ListEdges(const Graph& graph, const TreeSide& side, TreeCut& cut) {
  size_t count = 0;
  Array<Arc> arcs;  // All of them, unless they are too many to sort.
  ForEachCutArc(graph, side, [&](Arc a) {
    if (++count <= kLongestSort) arcs.push_back(a);
  });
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
              .side_size = side.size,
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
          return DescribeCut(graph, TreeSide::Of(index, node, start == a), parts, context);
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
    const TreeSide below = TreeSide::Of(index, index.edges_by_weight()[rank], true);
    return DescribeCut(graph, below.Smaller(), parts, context);
  });
}

Vertex WeakestSideSize(const TreeIndex& index, size_t rank) {
  return TreeSide::Of(index, index.edges_by_weight()[rank], true).Smaller().size;
}

absl::StatusOr<TreeCut> BottleneckCut(const Graph& graph, const TreeIndex& index,
                                      const Bottlenecks& found, size_t rank, TreeCutParts parts,
                                      const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<TreeCut> {
    if (rank >= found.cuts.size()) {
      return InvalidArgument("there are only {} bottlenecks", found.cuts.size());
    }
    const auto& [node, size, below] = found.cuts[rank];
    return DescribeCut(graph, {index, node, below, size, found.tops}, parts, context);
  });
}

}  // namespace cutd
