#include "core/flow/whole_graph/highest_label.h"

#include <algorithm>
#include <array>
#include <cassert>

#include "core/base/stoppable.h"
#include "core/flow/whole_graph/labels.h"
#include "core/flow/whole_graph/solve_whole_graph.h"

namespace cutd {
namespace {

template <Capacity C>
class HighestLabel {
 public:
  static size_t Bytes(const Graph& graph) {
    return graph.vertex_count() * (sizeof(Label) + sizeof(Node) + sizeof(Vertex) + sizeof(Level));
  }

  HighestLabel(const ExcessNetwork<C>& net, const FlowProblem& /*problem*/)
      : net_(net), labels_(net.vertex_count), nodes_(net.vertex_count), search_(net, labels_) {}

  Counters Run() {
    // A global relabelling is due once relabels have cost as much as one of every vertex would.
    const uint64_t period = kRelabelCost * net_.vertex_count + net_.arc_count;
    RelabelGlobally();
    while (true) {
      PollStop();
      while (highest_ > 0 && levels_[highest_].active == kNoVertex) --highest_;
      const Vertex v = levels_[highest_].active;
      if (v == kNoVertex) break;
      levels_[highest_].active = nodes_[v].next_active;
      Discharge(v);
      if (relabel_work_ > period) RelabelGlobally();
    }
    return counters_;
  }

 private:
  static constexpr size_t kLongestPath = 4;
  static constexpr uint64_t kRelabelCost = 12;  // Beside its scan, in arcs.

  struct Node {
    Arc current;  // No earlier arc is admissible.
    Vertex next_active;
    Vertex previous;  // In its level.
    Vertex next;
  };

  struct Level {
    Vertex first = kNoVertex;
    Vertex active = kNoVertex;
  };

  void Discharge(Vertex v) {
    std::array<Arc, kLongestPath> path;
    size_t length = 0;
    while (true) {
      const Vertex tip = length == 0 ? v : net_.heads[path[length - 1]];
      const Arc a =
          FindArcTo(net_, labels_.data(), labels_[tip] - 1, nodes_[tip].current, net_.end(tip));
      if (a == kNoArc) {
        Relabel(tip);
        if (labels_[v] == kStranded) return;
        PollStop();
        length -= length > 0;
        continue;
      }
      path[length++] = nodes_[tip].current = a;
      if (length < kLongestPath && net_.excesses[net_.heads[a]] == 0) continue;
      PushAlong(v, {path.data(), std::exchange(length, 0)});
      if (net_.excesses[v] == 0) return;
    }
  }

  // The path's inner vertices have no excess; each keeps what its arc has no room for.
  void PushAlong(Vertex v, std::span<const Arc> path) {
    C amount = net_.Fitting(path[0], net_.excesses[v]);
    net_.excesses[v] -= amount;
    for (const Arc a : path) {
      if (amount > net_.residuals[a]) {
        Deliver(v, amount - net_.residuals[a]);
        amount = net_.residuals[a];
      }
      net_.Push(a, amount);
      v = net_.heads[a];
    }
    Deliver(v, amount);
    lowest_pushed_ = std::min(lowest_pushed_, labels_[v]);
    counters_.pushes += path.size();
  }

  void Deliver(Vertex v, C amount) {
    const bool active = net_.excesses[v] > 0;
    net_.excesses[v] += amount;
    if (net_.excesses[v] > 0 && !active) Activate(v);
  }

  void Activate(Vertex v) {
    nodes_[v].next_active = std::exchange(levels_[labels_[v]].active, v);
    highest_ = std::max(highest_, labels_[v]);
  }

  void Relabel(Vertex v) {
    ++counters_.relabels;
    const auto [current, next_active, previous, next] = nodes_[v];
    if (previous == kNoVertex && next == kNoVertex) return StrandFrom(labels_[v]);
    (previous == kNoVertex ? levels_[labels_[v]].first : nodes_[previous].next) = next;
    if (next != kNoVertex) nodes_[next].previous = previous;

    const LowestNeighbour lowest = FindLowestNeighbour(net_, labels_.data(), v);
    assert(lowest.label >= labels_[v]);  // The label was valid, and no arc was admissible.
    counters_.arcs_scanned += net_.degree(v);
    relabel_work_ += kRelabelCost + net_.degree(v);
    labels_[v] = std::min(lowest.label + 1, kStranded);
    if (labels_[v] != kStranded) EnterLevel(v, lowest.arc);
  }

  void EnterLevel(Vertex v, Arc current) {
    if (labels_[v] == levels_.size()) levels_.emplace_back();
    const Vertex next = std::exchange(levels_[labels_[v]].first, v);
    nodes_[v] = {.current = current, .previous = kNoVertex, .next = next};
    if (next != kNoVertex) nodes_[next].previous = v;
  }

  void StrandFrom(Label gap) {
    for (Label label = gap; label < levels_.size(); ++label) {
      for (Vertex v = levels_[label].first; v != kNoVertex; v = nodes_[v].next) {
        PollStop();
        labels_[v] = kStranded;
      }
    }
    levels_.resize(gap);
    if (gap == 0) levels_.emplace_back();
    highest_ = std::min<Label>(highest_, levels_.size() - 1);
  }

  void RelabelGlobally() {
    size_t kept = 0;
    if (lowest_pushed_ == 0) {
      levels_.assign(1, Level{});
      highest_ = 0;
      search_.FromDeficits();
    } else {
      StrandFrom(std::min<Label>(lowest_pushed_, levels_.size()));
      search_.Clear();
      for (Vertex v = levels_.back().first; v != kNoVertex; v = nodes_[v].next) {
        PollStop();
        search_.Add(v);
      }
      kept = search_.reached().size();
      search_.Run();
    }
    for (const Vertex v : Polled(search_.reached().subspan(kept))) {
      EnterLevel(v, net_.begin(v));
      if (net_.excesses[v] > 0) Activate(v);
    }
    ++counters_.global_relabels;
    relabel_work_ = 0;
    lowest_pushed_ = kStranded;
  }

  const ExcessNetwork<C> net_;
  Array<Label> labels_;
  Array<Node> nodes_;
  Array<Level> levels_;
  LabelSearch<C> search_;
  Label highest_ = 0;        // No active vertex is above it.
  Label lowest_pushed_ = 0;  // Labels below it are exact.
  uint64_t relabel_work_ = 0;
  Counters counters_;
};

}  // namespace

absl::Status SolveHighestLabel(FlowProblem& problem) {
  return SolveWholeGraph<HighestLabel>(problem);
}

template <Capacity C>
Counters FinishByHighestLabel(const ExcessNetwork<C>& net, const FlowProblem& problem) {
  return HighestLabel<C>(net, problem).Run();
}

template Counters FinishByHighestLabel(const ExcessNetwork<int32_t>&, const FlowProblem&);
template Counters FinishByHighestLabel(const ExcessNetwork<int64_t>&, const FlowProblem&);
template Counters FinishByHighestLabel(const ExcessNetwork<Amount>&, const FlowProblem&);

size_t HighestLabelBytes(const Graph& graph) { return HighestLabel<int32_t>::Bytes(graph); }

}  // namespace cutd
