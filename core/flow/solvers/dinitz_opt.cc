#include "core/flow/solvers/dinitz_opt.h"

#include <algorithm>

#include "core/flow/solvers/layered_network.h"

namespace cutd {
namespace {

template <Capacity C>
class DinitzOpt {
 public:
  DinitzOpt(FlowProblem& problem, Residuals<C>& residuals, LayeredNetwork& layers)
      : problem_(problem),
        graph_(problem.graph),
        counters_(problem.counters),
        residuals_(residuals),
        layers_(layers) {}

  absl::Status Run() {
    problem_.gave_up = false;
    while (!done_) {
      if (counters_.phases >= problem_.phase_limit) problem_.gave_up = true;
      if (Interrupted()) break;
      ++counters_.phases;
      layers_.StartPhase(residuals_.links(), problem_.sources, problem_.sinks);
      if (const std::optional<End> end = Search()) Block(*end);
    }
    return problem_.context.CheckStop();
  }

 private:
  using End = LayeredNetwork::End;
  static constexpr uint64_t kArcsPerPoll = 1 << 16;

  bool Interrupted() {
    if (counters_.arcs_scanned >= problem_.work_limit) problem_.gave_up = true;
    return done_ = problem_.gave_up || problem_.context.stopped();
  }

  // Grows layers until one end's frontier touches the other's, and returns that end.
  std::optional<End> Search() {
    while (true) {
      const End end = layers_.CheaperEnd();
      if (layers_.frontier(end).empty()) break;
      do {
        if (Interrupted()) return std::nullopt;
        uint64_t& scanned = counters_.arcs_scanned;
        if (layers_.Expand(end, scanned, scanned + kArcsPerPoll)) return end;
      } while (!layers_.frontier(end).empty());
      layers_.NextLayer(end);
    }
    done_ = true;
    return std::nullopt;
  }

  // A blocking flow, over the arcs from the rest of the frontier to the other end's last layer.
  void Block(End end) {
    outlets_ = {layers_.outlets(End::kSources), layers_.outlets(End::kSinks)};
    for (const Vertex v : layers_.frontier(end)) {
      if (done_ || Interrupted()) return;
      Drain(end, v);
    }
  }

  void Drain(End end, Vertex v) {
    // A vertex that is cut off from its end needs no scan, where finding that out is cheaper.
    bool traced = graph_.degree(v) > layers_.depth(end);
    if (traced && !layers_.Trace(end, v)) return;
    const Arc last = graph_.first_arc(v + 1);
    Arc a = graph_.first_arc(v);
    while ((a = layers_.FindBridge(end, a, last)) < last) {
      if (!traced && !layers_.Trace(end, v)) break;
      traced = !layers_.Trace(LayeredNetwork::Opposite(end), HeadOf(residuals_.links()[a]));
      if (traced) continue;
      Augment(end == End::kSources ? a : graph_.twin(a));
      if (done_ || Interrupted() || !(traced = layers_.Trace(end, v))) break;
    }
    counters_.arcs_scanned += a - graph_.first_arc(v);
  }

  // Sends all that fits along the two traced paths and the arc that joins them.
  void Augment(Arc bridge) {
    const auto near = layers_.path(End::kSources);
    const auto far = layers_.path(End::kSinks);
    C amount = residuals_[bridge];
    for (const auto* step : near) amount = std::min(amount, residuals_[step->arc]);
    for (const auto* step : far) amount = std::min(amount, residuals_[graph_.twin(step->arc)]);
    residuals_.Push(bridge, amount);
    for (const auto* step : near) residuals_.Push(step->arc, amount);
    for (const auto* step : far) residuals_.Push(graph_.twin(step->arc), amount);
    problem_.value += amount;
    ++counters_.augmentations;
    counters_.arcs_scanned += near.size() + far.size();
    // Once all arcs of either end's terminals are full, the flow is maximum.
    if (!near.empty() && residuals_[near.back()->arc] == 0) done_ |= --outlets_[0] == 0;
    if (!far.empty() && residuals_[graph_.twin(far.back()->arc)] == 0) done_ |= --outlets_[1] == 0;
  }

  FlowProblem& problem_;
  const Graph& graph_;
  Counters& counters_;
  Residuals<C>& residuals_;
  LayeredNetwork& layers_;
  std::array<uint32_t, 2> outlets_{};  // By end: the terminals' arcs that are still open.
  bool done_ = false;
};

}  // namespace

absl::Status SolveDinitzOpt(FlowProblem& problem) {
  CUTD_ASSIGN_OR_RETURN(LayeredNetwork* const layers,
                        problem.workspace.Scratch<LayeredNetwork>(
                            problem.context, LayeredNetwork::Bytes(problem.graph), problem.graph));
  return problem.workspace.WithResiduals([&](auto& residuals) {
    CUTD_RETURN_IF_ERROR(residuals.StartPushing(problem.context));
    return DinitzOpt(problem, residuals, *layers).Run();
  });
}

}  // namespace cutd
