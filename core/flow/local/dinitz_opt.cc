#include "core/flow/local/dinitz_opt.h"

#include <algorithm>

#include "core/base/stoppable.h"
#include "core/flow/local/layered_search.h"

namespace cutd {
namespace {

struct DinitzSearches {
  explicit DinitzSearches(const Graph& graph)
      : labels(graph.vertex_count(), 0),
        forward(graph, /*backward=*/false, labels.data()),
        backward(graph, /*backward=*/true, labels.data()) {}

  static size_t Bytes(const Graph& graph) {
    return graph.vertex_count() * sizeof(uint32_t) + 2 * LayeredSearch::Bytes(graph);
  }

  Array<uint32_t> labels;
  LayeredSearch forward;
  LayeredSearch backward;
};

template <Capacity C>
class DinitzOpt {
 public:
  DinitzOpt(FlowProblem& problem, Residuals<C>& residuals, DinitzSearches& searches)
      : problem_(problem),
        steps_(problem.options.dinitz_steps),
        counters_(problem.counters),
        residuals_(residuals),
        labels_(searches.labels),
        forward_(searches.forward),
        backward_(searches.backward) {}

  void Run() {
    problem_.gave_up = false;
    while (!Over()) {
      problem_.gave_up = counters_.phases >= problem_.phase_limit;
      if (problem_.gave_up) break;
      StartPhase();
      if (LayeredSearch* const touching = Search()) Block(*touching);
    }
  }

 private:
  bool Over() {
    if (maximum_) return true;
    PollStop();
    if (counters_.arcs_scanned >= problem_.work_limit) problem_.gave_up = true;
    return problem_.gave_up;
  }

  LayeredSearch& Other(const LayeredSearch& search) const {
    return search.backward() ? forward_ : backward_;
  }

  void StartPhase() {
    ++counters_.phases;
    if (forward_.worn() || backward_.worn() || !steps_.stamps) {
      std::ranges::fill(labels_, 0);
      forward_.Forget();
      backward_.Forget();
    }
    forward_.Restart(residuals_.links(), problem_.sources, steps_);
    backward_.Restart(residuals_.links(), problem_.sinks, steps_);
  }

  // The search whose last layer has fewer arcs. The other layer's arcs are counted only until they
  // are more, since that layer is often never expanded.
  LayeredSearch& Cheaper() {
    while (true) {
      LayeredSearch& search = forward_.volume() <= backward_.volume() ? forward_ : backward_;
      if (search.weighed()) return search;
      search.Weigh();
    }
  }

  // Grows layers until one search touches the other, and returns that one.
  LayeredSearch* Search() {
    while (true) {
      LayeredSearch& search = steps_.bidirectional ? Cheaper() : forward_;
      maximum_ = search.exhausted();
      do {
        if (Over()) return nullptr;
        counters_.arcs_scanned += search.Expand(Other(search));
        if (!search.bridges().empty()) return &search;
      } while (!search.exhausted());
      search.NextLayer();
    }
  }

  // Every shortest path crosses from the rest of this search's last layer to the other's.
  void Block(LayeredSearch& search) {
    LayeredSearch& other = Other(search);
    if (!steps_.skip_next_layer) {
      while (!search.exhausted() && !Over()) counters_.arcs_scanned += search.Expand(other);
      search.RewindLayer();
    }
    while (true) {
      for (const auto& [arc, from, to] : search.bridges()) {
        while (search.holds(from) && search.open(arc) && other.Trace(to) && search.Trace(from)) {
          Augment(search.backward() ? problem_.graph.twin(arc) : arc);
          if (Over()) return;
        }
      }
      if (search.exhausted() || Over()) return;
      counters_.arcs_scanned += search.FindBridges(other);
    }
  }

  // Sends all that fits along the two traced paths and the arc that joins them.
  void Augment(Arc bridge) {
    const auto for_each_arc = [&](auto visit) {
      visit(bridge);
      for (const auto& step : forward_.path()) visit(step.arc);
      for (const auto& step : backward_.path()) visit(problem_.graph.twin(step.arc));
    };
    C amount = kLargest<C>;
    for_each_arc([&](Arc a) { amount = std::min(amount, residuals_[a]); });
    for_each_arc([&](Arc a) { residuals_.Push(a, amount); });
    problem_.value += amount;
    ++counters_.augmentations;
    counters_.arcs_scanned += forward_.path().size() + backward_.path().size();
    maximum_ = steps_.stop_when_full && (forward_.CloseOutlet() || backward_.CloseOutlet());
  }

  FlowProblem& problem_;
  const DinitzSteps steps_;
  Counters& counters_;
  Residuals<C>& residuals_;
  Array<uint32_t>& labels_;
  LayeredSearch& forward_;
  LayeredSearch& backward_;
  bool maximum_ = false;
};

}  // namespace

absl::Status SolveDinitzOpt(FlowProblem& problem) {
  return SolveOnResiduals(problem, [&](auto& residuals) -> absl::Status {
    CUTD_ASSIGN_OR_RETURN(
        DinitzSearches* const searches,
        problem.workspace.Scratch<DinitzSearches>(
            problem.context, DinitzSearches::Bytes(problem.graph), problem.graph));
    CUTD_RETURN_IF_ERROR(residuals.StartPushing(problem.context));
    DinitzOpt(problem, residuals, *searches).Run();
    if (problem.options.dinitz_steps.lazy_reset) return absl::OkStatus();
    return residuals.EditAll(problem.context).status();  // So the next query resets every arc.
  });
}

}  // namespace cutd
