#include "core/flow/answer/paths.h"

#include <algorithm>

#include "core/base/growing_list.h"
#include "core/base/stoppable.h"
#include "core/flow/answer/lists.h"

namespace cutd {
namespace {

class Decomposition {
 public:
  // `graph` has an arc for each of `flows`, and keeps what the paths have not yet taken.
  Decomposition(std::span<const Edge> flows, FlowGraph& graph, const Context& context)
      : flows_(flows), graph_(graph), reservation_(context.memory) {}

  absl::Status Run(const Paths& known) {
    CUTD_RETURN_IF_ERROR(reservation_.GrowTo(
        graph_.node_count() * (sizeof(Amount) + 2 * sizeof(Arc)), "a flow's paths"));
    widths_.resize(graph_.node_count());
    walk_.reserve(graph_.node_count());
    for (size_t i = 0; i < known.size(); ++i) {
      if (Follow(known[i])) CUTD_RETURN_IF_ERROR(TakeWalk(known.amounts[i]));
    }
    constexpr size_t kExactRounds = 16;
    const Array<Vertex> order = graph_.CancelCycles();
    for (size_t round = 0; MeasureWidths(order) > 0; ++round) {
      const Amount widest = widths_[kAllSources];
      const bool exact = round < kExactRounds + paths_.vertices.size() / flows_.size();
      CUTD_RETURN_IF_ERROR(TakeAllOf(exact ? widest : widest - widest / 2));
    }
    return absl::OkStatus();
  }

  absl::Status ListWidestFirst(FlowAnswer& answer) {
    CUTD_RETURN_IF_ERROR(
        reservation_.GrowTo(reservation_.bytes() + BytesOf(paths_.ends), "a flow's paths"));
    Array<size_t> order = CountingUp<size_t>(paths_.size());
    std::ranges::sort(order, Polling(), [&](size_t i) { return std::pair(-paths_.amounts[i], i); });
    Paths& listed = answer.paths;
    CUTD_RETURN_IF_ERROR(MakeRoom(listed.vertices, paths_.vertices.size(), answer.reservation));
    for (const size_t i : Polled(order)) {
      listed.vertices.append(paths_[i]);
      CUTD_RETURN_IF_ERROR(Append(listed.ends, listed.vertices.size(), answer.reservation));
      CUTD_RETURN_IF_ERROR(Append(listed.amounts, paths_.amounts[i], answer.reservation));
    }
    return absl::OkStatus();
  }

 private:
  // Makes the path the walk, and says whether all of it has flow left.
  bool Follow(std::span<const Vertex> path) {
    walk_.clear();
    for (size_t i = 1; i < path.size(); ++i) {
      PollStop();
      if (path[i - 1] == path[i]) continue;
      const size_t e = FindEdge(flows_, path[i - 1], path[i]);
      if (e == kNotListed || graph_.arcs[e].amount == 0) return false;
      walk_.push_back(e);
    }
    return true;
  }

  Amount WidthBy(Arc place) const {
    const Edge& arc = graph_.arcs[graph_.leaving[place]];
    return std::min(arc.amount, arc.amount > 0 ? widths_[arc.head] : 0);
  }

  Amount MeasureWidths(std::span<const Vertex> order) {
    for (const Vertex v : Polled(order)) {
      Amount width = v == kAllSinks ? kInfinite : 0;
      for (Arc i = graph_.first[v]; i < graph_.first[v + 1]; ++i) {
        width = std::max(width, WidthBy(i));
      }
      widths_[v] = width;
    }
    return widths_[kAllSources];
  }

  absl::Status TakeAllOf(Amount width) {
    currents_ = graph_.first;
    walk_.clear();
    while (widths_[kAllSources] > 0) {
      PollStop();
      const Vertex v = walk_.empty() ? kAllSources : graph_.arcs[walk_.back()].head;
      if (v == kAllSinks) {
        CUTD_RETURN_IF_ERROR(TakeWalk(kInfinite));
      } else if (currents_[v] == graph_.first[v + 1]) {
        widths_[v] = 0;  // A dead end.
        if (!walk_.empty()) walk_.pop_back();
      } else if (WidthBy(currents_[v]) >= width) {
        walk_.push_back(graph_.leaving[currents_[v]]);
      } else {
        ++currents_[v];
      }
    }
    return absl::OkStatus();
  }

  // Turns the walk into a path that carries as much of `amount` as its edges have left.
  absl::Status TakeWalk(Amount amount) {
    for (const Arc e : Polled(walk_)) amount = std::min(amount, graph_.arcs[e].amount);
    CUTD_RETURN_IF_ERROR(MakeRoom(paths_.vertices, walk_.size() + 1, reservation_));
    paths_.vertices.push_back(flows_[walk_.front()].tail);
    for (const Arc e : Polled(walk_)) {
      graph_.arcs[e].amount -= amount;
      paths_.vertices.push_back(flows_[e].head);
    }
    walk_.clear();
    CUTD_RETURN_IF_ERROR(Append(paths_.ends, paths_.vertices.size(), reservation_));
    return Append(paths_.amounts, amount, reservation_);
  }

  const std::span<const Edge> flows_;
  FlowGraph& graph_;
  Reservation reservation_;
  Array<Amount> widths_;  // By node: no path from it is wider.
  Array<Arc> currents_;   // By node: no earlier arc is of use in this round.
  Array<Arc> walk_;
  Paths paths_;
};

}  // namespace

absl::Status DecomposeIntoPaths(const Paths& known, Vertex vertex_count, const Terminals& terminals,
                                const Context& context, FlowAnswer& answer) {
  CUTD_ASSIGN_OR_RETURN(FlowGraph graph,
                        ContractTerminals(answer.flows, vertex_count, terminals, context));
  Decomposition decomposition(answer.flows, graph, context);
  CUTD_RETURN_IF_ERROR(decomposition.Run(known));
  return decomposition.ListWidestFirst(answer);
}

}  // namespace cutd
