// Ahuja and Orlin's shortest augmenting paths (SAP or ISAP). A label is a lower bound on a vertex's
// distance to the sinks. A path advances along arcs that lead one label down, and at a dead end it
// raises the label and retreats. Once no vertex has some label, none above that gap reaches a sink.
// O(n^2 m) time. Several sources take their turns one after another.
//
// Ahuja and Orlin, "Distance-Directed Augmenting Path Algorithms for Maximum Flow and Parametric
// Maximum Flow Problems", 1991.
#include "core/base/stoppable.h"
#include "core/flow/classic/classic_network.h"

namespace cutd {
namespace {

template <class C>
class ShortestAugmentingPath {
 public:
  static constexpr size_t kBytesPerVertex = 5 * sizeof(Arc);
  static constexpr size_t kBytesPerArc = 0;

  explicit ShortestAugmentingPath(ClassicNetwork<C>& net)
      : net_(net),
        labels_(net.size(), net.size()),
        counts_(net.size() + 1, 0),
        currents_(net.FirstArcs()) {
    path_.reserve(net.size());
  }

  void Run() {
    Array<Vertex> queue(net_.sinks.begin(), net_.sinks.end());
    queue.reserve(net_.size());
    for (const Vertex v : queue) labels_[v] = 0;
    net_.Spread(queue, labels_, net_.size(), /*backward=*/true);
    for (const uint32_t label : labels_) ++counts_[label];
    for (const Vertex source : net_.sources) Drain(source);
  }

 private:
  void Drain(Vertex source) {
    path_.clear();
    while (labels_[source] < net_.size()) {
      PollStop();
      const Vertex v = path_.empty() ? source : net_.graph.head(path_.back());
      const auto descends = [&](Arc a) {
        return net_.residuals[a] > 0 && labels_[net_.graph.head(a)] + 1 == labels_[v];
      };
      if (net_.is_sink(v)) {
        path_.resize(net_.Augment(path_));
      } else if (net_.Seek(v, currents_[v], descends)) {
        path_.push_back(currents_[v]);
      } else if (RelabelLeavesGap(v)) {
        return;
      } else if (!path_.empty()) {
        path_.pop_back();
      }
    }
  }

  bool RelabelLeavesGap(Vertex v) {
    uint32_t label = net_.size();
    for (const Arc a : net_.Scan(v)) {
      if (net_.residuals[a] > 0) label = std::min(label, labels_[net_.graph.head(a)] + 1);
    }
    ++net_.counters.relabels;
    currents_[v] = net_.graph.first_arc(v);
    ++counts_[label];
    return --counts_[std::exchange(labels_[v], label)] == 0;
  }

  ClassicNetwork<C>& net_;
  Array<uint32_t> labels_;
  Array<Vertex> counts_;  // By label.
  Array<Arc> currents_;
  Array<Arc> path_;
};

}  // namespace

absl::Status SolveShortestAugmentingPath(FlowProblem& problem) {
  return RunClassic<ShortestAugmentingPath>(problem);
}

}  // namespace cutd
