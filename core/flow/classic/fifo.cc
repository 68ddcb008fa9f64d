// Goldberg and Tarjan's push-relabel, first in, first out. A vertex pushes until it has no excess
// or must be relabelled, and then goes to the back of the queue. There are O(n^2) passes over the
// queue, each with at most one push a vertex that does not fill its arc: O(n^3) time.
#include "core/flow/classic/classic_preflow.h"

namespace cutd {
namespace {

template <class C>
class FifoPushRelabel {
 public:
  static constexpr size_t kBytesPerVertex = ClassicPreflow<C>::kBytesPerVertex;
  static constexpr size_t kBytesPerArc = 0;

  explicit FifoPushRelabel(ClassicNetwork<C>& net) : preflow_(net) {}

  void Run() {
    preflow_.DischargeAll([&](Vertex v) { Discharge(v); }, [&] { preflow_.RelabelAll(); });
  }

 private:
  void Discharge(Vertex v) {
    while (preflow_.excess(v) > 0) {
      const Arc a = preflow_.FindAdmissible(v);
      if (a == kNoArc) return preflow_.Relabel(v);
      preflow_.Push(v, a);
    }
  }

  ClassicPreflow<C> preflow_;
};

}  // namespace

absl::Status SolveFifo(FlowProblem& problem) { return RunClassic<FifoPushRelabel>(problem); }

}  // namespace cutd
