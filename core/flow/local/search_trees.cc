#include "core/flow/local/search_trees.h"

#include "core/base/preload.h"
#include "core/base/stoppable.h"
#include "core/flow/local/tree_pair.h"

namespace cutd {
namespace {

// Adapts the workspace's residuals to the interface that TreePair expects.
template <Capacity C>
struct LinkedArcs {
  using Value = C;

  const Arc* first_arcs = nullptr;
  const Arc* twins = nullptr;
  const Link* links = nullptr;
  Residuals<C>* residuals = nullptr;

  struct Openings {
    const Link* links;

    bool open(Arc a) const { return (links[a] & kArcOpen) != 0; }
    bool twin_open(Arc a) const { return (links[a] & kTwinOpen) != 0; }
  };

  Arc begin(Vertex v) const { return first_arcs[v]; }
  Arc end(Vertex v) const { return first_arcs[v + 1]; }
  Vertex head(Arc a) const { return HeadOf(links[a]); }
  Arc twin(Arc a) const { return twins[a]; }
  void See(Vertex v) const { Preload(links + first_arcs[v]); }
  Openings Row(Vertex /*v*/) const { return {links}; }
  C residual(Vertex /*v*/, Arc a) const { return (*residuals)[a]; }
  bool Push(Vertex /*v*/, Arc a, C amount) {
    residuals->Push(a, amount);
    return (*residuals)[a] > 0;
  }
};

template <Capacity C>
class SearchTrees {
 public:
  using Trees = TreePair<LinkedArcs<C>>;

  SearchTrees(FlowProblem& problem, Residuals<C>& residuals, Trees& trees)
      : problem_(problem), trees_(trees) {
    const Graph& graph = problem.graph;
    trees_.MakeRoom(graph.vertex_count());
    trees_.Clear();
    trees_.arcs = {graph.first_arcs().data(), graph.twins().data(), residuals.links(), &residuals};
    trees_.counters = problem.counters;
    room_ = std::min(Plant(problem.sources, Tree::kSource), Plant(problem.sinks, Tree::kSink));
  }

  void Run() {
    const auto claim = [](Vertex /*v*/) { return false; };
    const auto bridge = [this](Vertex tail, Arc a) { return Augment(tail, a); };
    while (!Over() && !trees_.complete(Tree::kSource) && !trees_.complete(Tree::kSink)) {
      if (trees_.growth(Tree::kSource) <= trees_.growth(Tree::kSink)) {
        trees_.template Grow<Tree::kSource>(claim, bridge);
      } else {
        trees_.template Grow<Tree::kSink>(claim, bridge);
      }
    }
    problem_.counters = trees_.counters;
  }

 private:
  // Returns the room on the terminals' arcs.
  Sum<C> Plant(std::span<const Vertex> terminals, Tree tree) {
    const LinkedArcs<C>& arcs = trees_.arcs;
    Sum<C> room = 0;
    for (const Vertex v : terminals) {
      PollStop();
      trees_.Plant(v, tree, 0);
      for (Arc a = arcs.begin(v); a < arcs.end(v); ++a) {
        PollStop();
        room += arcs.residual(v, tree == Tree::kSource ? a : arcs.twin(a));
      }
    }
    return room;
  }

  // Under a work limit it also gives up once paths and mending have cost 16 times as much as
  // growth.
  bool Over() {
    PollStop();
    const uint64_t scanned = trees_.counters.arcs_scanned;
    const uint64_t growth = trees_.growth(Tree::kSource) + trees_.growth(Tree::kSink);
    const bool struggles = problem_.work_limit != kNoWorkLimit &&
                           scanned - problem_.counters.arcs_scanned > 16 * growth + 4096;
    problem_.gave_up = room_ > 0 && (scanned >= problem_.work_limit || struggles);
    return room_ == 0 || problem_.gave_up;
  }

  // Returns whether to go on.
  [[gnu::noinline]] bool Augment(Vertex tail, Arc bridge) {
    const Vertex head = trees_.arcs.head(bridge);
    C amount = trees_.arcs.residual(tail, bridge);
    trees_.template Narrow<Tree::kSource>(tail, amount);
    trees_.template Narrow<Tree::kSink>(head, amount);
    problem_.value += amount;
    room_ -= amount;
    const uint64_t pushes = trees_.counters.pushes;
    trees_.arcs.Push(tail, bridge, amount);
    trees_.template Send<Tree::kSource>(tail, amount);
    if (room_ > 0) trees_.template Mend<Tree::kSource>();
    trees_.template Send<Tree::kSink>(head, amount);
    if (room_ > 0) trees_.template Mend<Tree::kSink>();
    ++trees_.counters.augmentations;
    trees_.counters.arcs_scanned +=
        3 * (trees_.counters.pushes - pushes);  // Each walk of the path.
    return !Over();
  }

  FlowProblem& problem_;
  Trees& trees_;
  Sum<C> room_;  // On the arcs of the end that has less.
};

}  // namespace

absl::Status SolveSearchTrees(FlowProblem& problem) {
  return SolveOnResiduals(problem, [&]<Capacity C>(Residuals<C>& residuals) -> absl::Status {
    using Trees = typename SearchTrees<C>::Trees;
    const size_t bytes = problem.graph.vertex_count() * Trees::kBytesPerVertex;
    CUTD_ASSIGN_OR_RETURN(Trees* const trees,
                          problem.workspace.Scratch<Trees>(problem.context, bytes));
    CUTD_RETURN_IF_ERROR(residuals.StartPushing(problem.context));
    SearchTrees<C>(problem, residuals, *trees).Run();
    return absl::OkStatus();
  });
}

}  // namespace cutd
