#include "core/flow/answer/reroute.h"

#include <algorithm>
#include <cmath>

#include "core/base/growing_list.h"

namespace cutd {
namespace {

// What it would take to decompose a flow as it is.
struct DecompositionSize {
  double paths = 1;
  double steps = 0;
};

DecompositionSize SizeOfDecomposition(const FlowProblem& solved, std::span<const Edge> flows) {
  DecompositionSize size;
  double carried = 0;
  Amount narrowest = kInfinite;
  for (size_t e = 0; e < flows.size(); ++e) {
    PollStop();
    size.paths += e > 0 && (flows[e].tail == flows[e - 1].tail ||
                            std::ranges::binary_search(solved.sources, flows[e].tail));
    carried += static_cast<double>(flows[e].amount);
    narrowest = std::min(narrowest, flows[e].amount);
  }
  const auto value = static_cast<double>(solved.value);
  size.paths = std::min(size.paths, std::ceil(value / static_cast<double>(narrowest)));
  size.steps = size.paths * carried / value;
  return size;
}

// A search's tree, which is cleared at the cost of its size.
struct WidestTree {
  static constexpr Arc kRoot = kNoArc - 1;

  explicit WidestTree(Vertex count) : parents(count, kNoArc) { queue.reserve(count); }

  void Clear() {
    for (const Vertex v : Polled(queue)) parents[v] = kNoArc;
    queue.clear();
  }
  bool has(Vertex v) const { return parents[v] != kNoArc; }
  void Add(Vertex v, Arc parent) {
    parents[v] = parent;
    queue.push_back(v);
  }

  Array<Arc> parents;
  Array<Vertex> queue;
};

template <Capacity C>
class WidestPaths {
 public:
  WidestPaths(const FlowProblem& problem, Residuals<C>& residuals, WidestTree& tree)
      : problem_(problem),
        graph_(problem.graph),
        residuals_(residuals),
        tree_(tree),
        reservation_(problem.context.memory) {}

  absl::StatusOr<Rerouting> Run(DecompositionSize rival) {
    // In arcs. A path less to read is worth some microseconds, up to a time that nobody notices.
    budget_ = std::min(0x1p13 * rival.paths, 0x1p23) + 2 * rival.steps +
              8 * static_cast<double>(problem_.counters.arcs_scanned);
    Rerouting found{.reservation = Reservation(problem_.context.memory)};
    for (Amount left = problem_.value; left > 0;) {
      const C expected = width_ = std::min<Amount>(width_, left);
      CUTD_ASSIGN_OR_RETURN(const Vertex sink, Search());
      if ((sink == kNoVertex || (found.paths.size() > 0 && width_ < expected / 8)) &&
          !std::exchange(may_undo_, true)) {
        width_ = kLargest<C>;
        continue;
      }
      if (sink == kNoVertex) return Rerouting{};
      CUTD_RETURN_IF_ERROR(SendTo(sink, found));
      left -= width_;
      const double count = found.paths.size();
      const double at_least = count + std::ceil(static_cast<double>(left) / width_);
      if (at_least >= rival.paths || work_ * at_least / count > budget_) return Rerouting{};
    }
    return found;
  }

 private:
  // An arc has more than its capacity left if its twin carries flow.
  C Room(Arc a) const {
    return may_undo_ || residuals_[a] <= residuals_.capacities()[a] ? residuals_[a] : 0;
  }

  // Breadth first over the arcs with `width_` of room, which falls whenever those lead no further.
  // Returns the sink that it reaches, or kNoVertex if there is none within the budget.
  absl::StatusOr<Vertex> Search() {
    tree_.Clear();
    narrow_.clear();
    heap_size_ = 0;
    for (const Vertex source : Polled(problem_.sources)) tree_.Add(source, WidestTree::kRoot);
    for (size_t next = 0; work_ <= budget_ && (next < tree_.queue.size() || Narrow()); ++next) {
      PollStop();
      const Vertex v = tree_.queue[next];
      if (std::ranges::binary_search(problem_.sinks, v)) return v;
      CUTD_RETURN_IF_ERROR(MakeRoom(narrow_, graph_.degree(v), reservation_));
      for (Arc a = graph_.first_arc(v), end = graph_.first_arc(v + 1); a < end; ++a) {
        if (tree_.has(graph_.head(a))) continue;
        const C room = Room(a);
        if (room >= width_) {
          tree_.Add(graph_.head(a), a);
        } else if (room > 0) {
          narrow_.push_back(a);
        }
      }
      work_ += graph_.degree(v);
    }
    return kNoVertex;
  }

  // Goes on along the widest of the arcs that were too narrow, if there are any. Most of those lead
  // into the tree by now, and never enter the heap.
  bool Narrow() {
    const auto narrower = [&](Arc a, Arc b) { return residuals_[a] < residuals_[b]; };
    for (size_t i = heap_size_; i < narrow_.size(); ++i) {
      PollStop();
      if (tree_.has(graph_.head(narrow_[i]))) continue;
      narrow_[heap_size_++] = narrow_[i];
      std::push_heap(narrow_.begin(), narrow_.begin() + heap_size_, narrower);
    }
    bool grown = false;
    while (heap_size_ > 0 && (!grown || residuals_[narrow_[0]] == width_)) {
      PollStop();
      std::pop_heap(narrow_.begin(), narrow_.begin() + heap_size_, narrower);
      const Arc a = narrow_[--heap_size_];
      if (tree_.has(graph_.head(a))) continue;
      tree_.Add(graph_.head(a), a);
      width_ = residuals_[a];
      grown = true;
    }
    narrow_.resize(heap_size_);
    return grown;
  }

  absl::Status SendTo(Vertex v, Rerouting& found) {
    Array<Vertex>& vertices = found.paths.vertices;
    const size_t start = vertices.size();
    for (;; v = graph_.tail(tree_.parents[v])) {
      PollStop();
      CUTD_RETURN_IF_ERROR(Append(vertices, v, found.reservation));
      if (tree_.parents[v] == WidestTree::kRoot) break;
      residuals_.Push(tree_.parents[v], width_);
    }
    std::reverse(vertices.begin() + start, vertices.end());
    CUTD_RETURN_IF_ERROR(Append(found.paths.ends, vertices.size(), found.reservation));
    return Append(found.paths.amounts, width_, found.reservation);
  }

  const FlowProblem& problem_;
  const Graph& graph_;
  Residuals<C>& residuals_;
  WidestTree& tree_;
  Reservation reservation_;
  Array<Arc> narrow_;  // A heap, and then the arcs that have come since.
  size_t heap_size_ = 0;
  C width_ = kLargest<C>;  // No path is wider.
  bool may_undo_ = false;
  double work_ = 0;
  double budget_ = 0;
};

}  // namespace

absl::StatusOr<Rerouting> Reroute(const FlowProblem& solved, std::span<const Edge> flows) {
  if (solved.value == 0) return Rerouting{};
  const DecompositionSize rival = SizeOfDecomposition(solved, flows);
  if (rival.paths < 2) return Rerouting{};
  const Vertex n = solved.graph.vertex_count();
  CUTD_ASSIGN_OR_RETURN(WidestTree* const tree, solved.workspace.Scratch<WidestTree>(
                                                    solved.context, 2 * sizeof(Arc) * n, n));
  return solved.workspace.WithResiduals([&](auto& residuals) -> absl::StatusOr<Rerouting> {
    residuals.Reset();
    CUTD_RETURN_IF_ERROR(residuals.StartPushing(solved.context));
    return WidestPaths(solved, residuals, *tree).Run(rival);
  });
}

}  // namespace cutd
