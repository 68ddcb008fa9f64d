// Goldberg and Tarjan's first-in, first-out push-relabel with dynamic trees.
//
// An admissible arc that a push leaves open goes into a tree, so that later excess crosses a whole
// path of them at once. Only roots hold excess. Trees stay within n^2 / m vertices, which balances
// their cost against that of the pushes between them: O(n m log(n^2 / m)) time.
#include "core/flow/classic/arc_forest.h"
#include "core/flow/classic/classic_preflow.h"

namespace cutd {
namespace {

template <class C>
class FifoWithTrees {
 public:
  static constexpr size_t kBytesPerVertex =
      ClassicPreflow<C>::kBytesPerVertex + ArcForest<C>::kBytesPerVertex;
  static constexpr size_t kBytesPerArc = 0;

  explicit FifoWithTrees(ClassicNetwork<C>& net)
      : net_(net),
        preflow_(net),
        forest_(net),
        largest_tree_(uint64_t{net.size()} * net.size() / (net.graph.arc_count() / 2 + 1)) {}

  void Run() {
    preflow_.DischargeAll([&](Vertex v) { Discharge(v); },
                          [&] {
                            forest_.CutAll();
                            preflow_.RelabelAll();
                          });
    forest_.CutAll();
  }

 private:
  void Discharge(Vertex v) {
    while (preflow_.excess(v) > 0) {
      const Arc a = preflow_.FindAdmissible(v);
      if (a == kNoArc) {
        forest_.CutInto(v);  // Those arcs are about to be inadmissible.
        return preflow_.Relabel(v);
      }
      const Vertex w = net_.graph.head(a);
      if (forest_.TreeSize(v) + forest_.TreeSize(w) <= largest_tree_) {
        forest_.Link(v, w, a);
        SendToRoots(v);
      } else {
        preflow_.Push(v, a);
        SendToRoots(w);
      }
    }
  }

  // Until `v` has no excess or has become a root itself.
  void SendToRoots(Vertex v) {
    while (preflow_.excess(v) > 0 && !forest_.is_root(v)) {
      const Vertex root = forest_.Root(v);
      const C amount = forest_.Send(v, preflow_.excess(v), [](Arc) {});
      preflow_.AddExcess(v, -amount);
      preflow_.AddExcess(root, amount);
      ++net_.counters.pushes;
    }
  }

  ClassicNetwork<C>& net_;
  ClassicPreflow<C> preflow_;
  ArcForest<C> forest_;
  const uint64_t largest_tree_;
};

}  // namespace

absl::Status SolveFifoWithTrees(FlowProblem& problem) { return RunClassic<FifoWithTrees>(problem); }

}  // namespace cutd
