#include "core/flow/answer/cut.h"

#include <algorithm>
#include <cassert>

#include "core/base/growing_list.h"
#include "core/base/stoppable.h"
#include "core/flow/engine/solve.h"

namespace cutd {
namespace {

// A set of vertices that is emptied in time proportional to its size.
class MarkedVertices {
 public:
  explicit MarkedVertices(Vertex count) : marks_(count, 0) { members_.reserve(count); }
  static size_t Bytes(Vertex count) { return count * (1 + sizeof(Vertex)); }

  const Array<Vertex>& members() const { return members_; }
  bool contains(Vertex v) const { return marks_[v] != 0; }
  void Add(Vertex v) {
    if (std::exchange(marks_[v], 1) == 0) members_.push_back(v);
  }
  void Clear() {
    for (const Vertex v : Polled(members_)) marks_[v] = 0;
    members_.clear();
  }

 private:
  Array<uint8_t> marks_;
  Array<Vertex> members_;
};

// Marks the smallest source side, or all that lies outside the largest.
void MarkSide(const FlowProblem& solved, Side side, MarkedVertices& marked) {
  const Graph& graph = solved.graph;
  const bool forward = side == Side::kSmallest;
  marked.Clear();
  for (const Vertex v : Polled(forward ? solved.sources : solved.sinks)) marked.Add(v);
  for (const Vertex v : Polled(forward ? solved.excesses : solved.deficits)) marked.Add(v);
  solved.workspace.WithResiduals([&](const auto& residuals) {
    const auto left = residuals.view();
    for (size_t next = 0; next < marked.members().size(); ++next) {
      PollStop();
      const Vertex v = marked.members()[next];
      for (Arc a = graph.first_arc(v), end = graph.first_arc(v + 1); a < end; ++a) {
        const Vertex w = graph.head(a);
        if (!marked.contains(w) && left[forward ? a : graph.twin(a)] > 0) marked.Add(w);
      }
    }
  });
  // Otherwise the flow was not a maximum one.
  assert(std::ranges::none_of(forward ? solved.sinks : solved.sources,
                              [&](Vertex v) { return marked.contains(v); }));
}

// The minimum cuts are the sets that no residual arc leaves. So a cut of the fewest edges is a
// minimum one when residual arcs cannot be cut and every other edge costs 1.
absl::Status MarkSideOfFewestEdges(const FlowProblem& solved, Side side, const Algorithm& algorithm,
                                   MarkedVertices& marked, Counters& counters) {
  const Graph& graph = solved.graph;
  CUTD_ASSIGN_OR_RETURN(
      const Reservation reservation,
      solved.context.Reserve(graph.arc_count() * sizeof(int64_t), "a cut of the fewest edges"));
  Array<int64_t> costs(graph.arc_count());
  const auto uncuttable = static_cast<int64_t>(graph.edge_count() + 1);
  solved.workspace.WithResiduals([&](const auto& residuals) {
    const auto left = residuals.view();
    for (Arc a = 0; a < costs.size(); ++a) {
      PollStop();
      costs[a] = left[a] > 0 ? uncuttable : static_cast<int64_t>(graph.is_edge(a));
    }
  });
  Workspace workspace(graph, costs);
  FlowProblem counting{graph,          solved.network, workspace,  solved.context,
                       solved.sources, solved.sinks,   Goal::kCut, solved.options};
  CUTD_RETURN_IF_ERROR(Solve(algorithm, counting));
  counters += counting.counters;
  MarkSide(counting, side, marked);
  return absl::OkStatus();
}

absl::Status ListSide(const MarkedVertices& marked, Side side, Vertex count, FlowAnswer& answer) {
  const bool inside = side == Side::kSmallest;
  const size_t size = inside ? marked.members().size() : count - marked.members().size();
  CUTD_RETURN_IF_ERROR(MakeRoom(answer.source_side, size, answer.reservation));
  if (inside && size < count / 64) {
    answer.source_side.assign(marked.members().begin(), marked.members().end());
    std::ranges::sort(answer.source_side, Polling());
    return absl::OkStatus();
  }
  for (Vertex v = 0; v < count; ++v) {
    PollStop();
    if (marked.contains(v) == inside) answer.source_side.push_back(v);
  }
  return absl::OkStatus();
}

absl::Status ListCutEdges(const FlowProblem& solved, const CapacityPlan& plan,
                          const MarkedVertices& marked, Side side, FlowAnswer& answer) {
  const Graph& graph = solved.graph;
  Reservation reservation(solved.context.memory);
  Array<Arc> arcs;
  for (const Vertex v : marked.members()) {
    PollStop();
    for (Arc a = graph.first_arc(v), end = graph.first_arc(v + 1); a < end; ++a) {
      if (marked.contains(graph.head(a))) continue;
      const Arc leaving = side == Side::kSmallest ? a : graph.twin(a);
      if (graph.is_edge(leaving)) CUTD_RETURN_IF_ERROR(Append(arcs, leaving, reservation));
    }
  }
  std::ranges::sort(arcs, Polling());
  CUTD_RETURN_IF_ERROR(MakeRoom(answer.cut_edges, arcs.size(), answer.reservation));
  return solved.workspace.WithResiduals([&](const auto& residuals) {
    for (const Arc a : Polled(arcs)) {
      answer.cut_edges.push_back(
          {graph.tail(a), graph.head(a), plan.Reported(residuals.capacities()[a])});
    }
    return absl::OkStatus();
  });
}

}  // namespace

absl::Status ReadCut(const FlowProblem& solved, const CapacityPlan& plan, const FlowQuery& query,
                     Wanted wanted, const Algorithm& algorithm, FlowAnswer& answer) {
  const Vertex count = solved.graph.vertex_count();
  CUTD_ASSIGN_OR_RETURN(MarkedVertices* const marked,
                        solved.workspace.Scratch<MarkedVertices>(
                            solved.context, MarkedVertices::Bytes(count), count));
  if (query.fewest_edges) {
    CUTD_RETURN_IF_ERROR(
        MarkSideOfFewestEdges(solved, query.side, algorithm, *marked, answer.counters));
  } else {
    MarkSide(solved, query.side, *marked);
  }
  if (wanted.source_side) {
    CUTD_RETURN_IF_ERROR(ListSide(*marked, query.side, count, answer));
  }
  if (wanted.cut) CUTD_RETURN_IF_ERROR(ListCutEdges(solved, plan, *marked, query.side, answer));
  marked->Clear();  // Now, or a small query would pay for a large one.
  return absl::OkStatus();
}

}  // namespace cutd
