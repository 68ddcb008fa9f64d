// The Budget algorithm: highest-label push-relabel that looks ahead before it pushes, so that two
// neighbours do not hand the same excess back and forth.
//
// The active vertex v gets a budget of k times its label and grows an admissible path, paying each
// vertex's label. At a dead end the path relabels, retreats and is refunded. When the budget is
// spent or a terminal is reached, the excess is pushed along the path as far as it fits.
//
// Here k is 4, and a vertex that another's path relabels keeps its place among the active ones.
// Excess on its way back to the sources waits for all other, whatever its label. O(n^2 m) time.
#include "core/base/stoppable.h"
#include "core/flow/classic/classic_preflow.h"

namespace cutd {
namespace {

// Vertices that wait their turn, the highest label first. Those that return their excess wait for
// all the others, so that their flows go back together.
class HighestVertices {
 public:
  static constexpr size_t kBytesPerVertex = 3 * sizeof(Vertex) + 1;

  explicit HighestVertices(Vertex count)
      : tops_(2 * size_t{count} + 1, kNoVertex), below_(count), waiting_(count, 0) {}

  size_t size() const { return onward_.size + returning_.size; }
  void Add(Vertex v, uint32_t label) {
    if (std::exchange(waiting_[v], 1) != 0) return;
    below_[v] = std::exchange(tops_[label], v);
    Group& group = label < below_.size() ? onward_ : returning_;
    group.highest = group.size++ == 0 ? label : std::max(group.highest, label);
  }
  Vertex Take() {
    Group& group = onward_.size > 0 ? onward_ : returning_;
    while (tops_[group.highest] == kNoVertex) --group.highest;
    const Vertex v = tops_[group.highest];
    tops_[group.highest] = below_[v];
    --group.size;
    waiting_[v] = 0;
    return v;
  }

 private:
  struct Group {
    uint32_t highest = 0;
    size_t size = 0;
  };

  Array<Vertex> tops_;  // By label: a stack.
  Array<Vertex> below_;
  Array<uint8_t> waiting_;
  Group onward_;
  Group returning_;
};

template <class C>
class BudgetPushRelabel {
 public:
  static constexpr size_t kBytesPerVertex =
      ClassicPreflow<C, HighestVertices>::kBytesPerVertex + sizeof(Arc);
  static constexpr size_t kBytesPerArc = 0;

  explicit BudgetPushRelabel(ClassicNetwork<C>& net) : net_(net), preflow_(net) {}

  void Run() {
    preflow_.DischargeAll([&](Vertex v) { Discharge(v); }, [&] { preflow_.RelabelAll(); });
  }

 private:
  static constexpr int64_t kBudgetPerLabel = 4;

  void Discharge(Vertex v) {
    if (!FindPath(v)) return;
    for (const Arc a : path_) {
      preflow_.Push(v, a);
      v = net_.graph.head(a);
    }
    ++net_.counters.augmentations;
  }

  // Fails if `start` itself had to be relabelled.
  bool FindPath(Vertex start) {
    path_.clear();
    int64_t budget = kBudgetPerLabel * preflow_.label(start);
    for (Vertex v = start; budget >= 0 && net_.is_inner(v);) {
      PollStop();
      if (const Arc a = preflow_.FindAdmissible(v); a != kNoArc) {
        path_.push_back(a);
        v = net_.graph.head(a);
        budget -= preflow_.label(v);
        continue;
      }
      budget += preflow_.label(v);
      preflow_.Relabel(v);
      if (path_.empty()) return false;
      v = net_.graph.tail(path_.back());
      path_.pop_back();
    }
    return true;
  }

  ClassicNetwork<C>& net_;
  ClassicPreflow<C, HighestVertices> preflow_;
  Array<Arc> path_;
};

}  // namespace

absl::Status SolveBudget(FlowProblem& problem) { return RunClassic<BudgetPushRelabel>(problem); }

}  // namespace cutd
