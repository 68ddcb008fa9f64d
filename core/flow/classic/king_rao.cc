// King and Rao's push-relabel. It takes O(n m) time only on dense graphs: those with more than
// n^(1 + epsilon) edges.
//
// Edges join the network one by one, the widest first. A vertex holds back what its hidden arcs
// could carry, so it can fill one at once if it leads downhill when it joins; only the rest of its
// excess is visible and gets pushed. Current arcs live in dynamic trees, and a game chooses them so
// that few are cut when a vertex is relabelled (designation_game.h has its departures).
//
// Global relabelling is an addition. It treats a vertex that holds less than it must as a sink.
//
// King, Rao and Tarjan, "A Faster Deterministic Maximum Flow Algorithm", 1992.
#include <utility>

#include "core/base/stoppable.h"
#include "core/flow/classic/arc_forest.h"
#include "core/flow/classic/classic_preflow.h"
#include "core/flow/classic/designation_game.h"

namespace cutd {
namespace {

template <class C>
class KingRao {
  struct HiddenEdge {
    C there;
    C back;
    Arc arc;

    // Whether it joins later.
    bool operator<(const HiddenEdge& other) const {
      return std::pair(there + back, other.arc) < std::pair(other.there + other.back, arc);
    }
  };

 public:
  static constexpr size_t kBytesPerVertex = ClassicPreflow<C>::kBytesPerVertex +
                                            ArcForest<C>::kBytesPerVertex +
                                            DesignationGame::kBytesPerVertex;
  static constexpr size_t kBytesPerArc = sizeof(HiddenEdge) / 2 + DesignationGame::kBytesPerArc;

  explicit KingRao(ClassicNetwork<C>& net)
      : net_(net),
        graph_(net.graph),
        preflow_(net),
        forest_(net),
        game_(net.graph, DesignationGame::RulesFor(net.graph)) {}

  void Run() {
    HideEdges();
    Settle();
    while (!hidden_.empty()) {
      PollStop();
      std::pop_heap(hidden_.begin(), hidden_.end());
      Reveal(hidden_.back());
      hidden_.pop_back();
      Settle();
    }
    forest_.CutAll();
  }

 private:
  // All but those of the sources. From now on the preflow's excess is the visible one.
  void HideEdges() {
    hidden_.reserve(graph_.arc_count() / 2);
    for (Vertex v = 0; v < net_.size(); ++v) {
      PollStop();
      for (const Arc a : net_.Scan(v)) {
        const Vertex w = graph_.head(a);
        if (w < v || net_.is_source(v) || net_.is_source(w)) continue;
        hidden_.push_back({std::exchange(net_.residuals[a], 0),
                           std::exchange(net_.residuals[graph_.twin(a)], 0), a});
        HoldBack(v, hidden_.back().there);
        HoldBack(w, hidden_.back().back);
        std::push_heap(hidden_.begin(), hidden_.end());
      }
    }
  }

  void HoldBack(Vertex v, C amount) {
    if (net_.is_inner(v)) preflow_.AddExcess(v, -amount);
  }

  // Neither arc is admissible afterwards, so the game need not know.
  void Reveal(const HiddenEdge& edge) {
    const Arc a = edge.arc;
    const Vertex v = graph_.tail(a);
    const Vertex w = graph_.head(a);
    HoldBack(v, -(net_.residuals[a] = edge.there));
    HoldBack(w, -(net_.residuals[graph_.twin(a)] = edge.back));
    if (preflow_.label(v) > preflow_.label(w)) preflow_.Send(v, a, edge.there);
    if (preflow_.label(w) > preflow_.label(v)) preflow_.Send(w, graph_.twin(a), edge.back);
  }

  void Settle() {
    preflow_.DischargeAll([&](Vertex v) { Discharge(v); }, [&] { RelabelAll(); });
  }

  void Discharge(Vertex v) {
    while (preflow_.excess(v) > 0) {
      for (Vertex u = 0; (u = game_.TakeRedesignated()) != kNoVertex;) forest_.Cut(u);
      const Arc a = game_.designated(v);
      if (a == kNoArc) return Relabel(v);
      if (forest_.is_root(v)) forest_.Link(v, graph_.head(a), a);
      const Vertex root = forest_.Root(v);
      const C amount = forest_.Send(v, preflow_.excess(v), [&](Arc full) { game_.Remove(full); });
      preflow_.AddExcess(v, -amount);
      preflow_.AddExcess(root, amount);
      ++net_.counters.pushes;
    }
  }

  void Relabel(Vertex v) {
    forest_.CutInto(v);
    for (const Arc a : net_.Scan(v)) {
      if (game_.in_play(graph_.twin(a))) game_.Remove(graph_.twin(a));
    }
    preflow_.Raise(v);
    EnterGame(v);
  }

  void RelabelAll() {
    forest_.CutAll();
    game_.Clear();
    preflow_.RelabelAll();
    for (Vertex v = 0; v < net_.size(); ++v) {
      PollStop();
      if (net_.is_inner(v)) EnterGame(v);
    }
  }

  void EnterGame(Vertex v) {
    for (const Arc a : net_.Scan(v)) {
      if (preflow_.admissible(v, a)) game_.Add(v, a);
    }
    game_.Designate(v);
  }

  ClassicNetwork<C>& net_;
  const Graph& graph_;
  ClassicPreflow<C> preflow_;
  ArcForest<C> forest_;
  DesignationGame game_;
  Array<HiddenEdge> hidden_;  // A heap.
};

}  // namespace

absl::Status SolveKingRao(FlowProblem& problem) { return RunClassic<KingRao>(problem); }

}  // namespace cutd
