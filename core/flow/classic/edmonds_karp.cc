// Edmonds and Karp: augment along one shortest path after another, each found by its own
// breadth-first search. No vertex ever comes closer to the sources, so an arc is filled at most
// n / 2 times: O(n m) searches, and O(n m^2) time.
//
// Edmonds and Karp, "Theoretical Improvements in Algorithmic Efficiency for Network Flow Problems",
// 1972.
#include "core/base/stoppable.h"
#include "core/flow/classic/classic_network.h"

namespace cutd {
namespace {

template <class C>
class EdmondsKarp {
 public:
  static constexpr size_t kBytesPerVertex = 3 * sizeof(Arc);
  static constexpr size_t kBytesPerArc = 0;

  explicit EdmondsKarp(ClassicNetwork<C>& net) : net_(net), entries_(net.size(), kNoArc) {
    queue_.reserve(net.size());
    path_.reserve(net.size());
  }

  void Run() {
    for (Vertex v = 0; (v = FindNearestSink()) != kNoVertex;) {
      path_.clear();
      for (; !net_.is_source(v); v = net_.graph.tail(entries_[v])) path_.push_back(entries_[v]);
      net_.Augment(path_);
    }
  }

 private:
  Vertex FindNearestSink() {
    for (const Vertex v : Polled(queue_)) entries_[v] = kNoArc;
    queue_.assign(net_.sources.begin(), net_.sources.end());
    for (size_t next = 0; next < queue_.size(); ++next) {
      for (const Arc a : net_.Scan(queue_[next])) {
        const Vertex w = net_.graph.head(a);
        if (net_.residuals[a] == 0 || entries_[w] != kNoArc || net_.is_source(w)) continue;
        entries_[w] = a;
        queue_.push_back(w);
        if (net_.is_sink(w)) return w;
      }
    }
    return kNoVertex;
  }

  ClassicNetwork<C>& net_;
  Array<Arc> entries_;  // By vertex: the arc by which the search reached it.
  Array<Vertex> queue_;
  Array<Arc> path_;
};

}  // namespace

absl::Status SolveEdmondsKarp(FlowProblem& problem) { return RunClassic<EdmondsKarp>(problem); }

}  // namespace cutd
