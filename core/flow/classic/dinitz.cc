// Dinitz: one breadth-first search sorts the vertices into levels, and a depth-first search then
// fills an arc of every shortest path. Each such phase takes O(n m) time and moves the sinks
// further away: O(n^2 m) in all.
//
// Dinitz, "Algorithm for Solution of a Problem of Maximum Flow in a Network with Power Estimation",
// 1970.
#include "core/base/stoppable.h"
#include "core/flow/classic/classic_network.h"

namespace cutd {
namespace {

template <class C>
class TextbookDinitz {
 public:
  static constexpr size_t kBytesPerVertex = 5 * sizeof(Arc);
  static constexpr size_t kBytesPerArc = 0;

  explicit TextbookDinitz(ClassicNetwork<C>& net) : net_(net) {
    queue_.reserve(net.size());
    path_.reserve(net.size());
  }

  void Run() {
    while ((sink_level_ = net_.FindLevels(levels_, queue_)) != kFarAway) {
      ++net_.counters.phases;
      currents_ = net_.FirstArcs();
      for (const Vertex source : net_.sources) BlockFrom(source);
    }
  }

 private:
  // An arc that is passed over is of no more use in this phase, so a vertex resumes where it was.
  void BlockFrom(Vertex source) {
    while (true) {
      PollStop();
      const Vertex v = path_.empty() ? source : net_.graph.head(path_.back());
      const auto climbs = [&](Arc a) {
        return net_.residuals[a] > 0 && levels_[net_.graph.head(a)] == levels_[v] + 1;
      };
      if (net_.is_sink(v)) {
        path_.resize(net_.Augment(path_));
      } else if (levels_[v] < sink_level_ && net_.Seek(v, currents_[v], climbs)) {
        path_.push_back(currents_[v]);
      } else if (path_.empty()) {
        return;
      } else {
        levels_[v] = kFarAway;  // A dead end.
        path_.pop_back();
      }
    }
  }

  ClassicNetwork<C>& net_;
  Array<uint32_t> levels_;
  uint32_t sink_level_ = 0;
  Array<Arc> currents_;
  Array<Vertex> queue_;
  Array<Arc> path_;
};

}  // namespace

absl::Status SolveDinitz(FlowProblem& problem) { return RunClassic<TextbookDinitz>(problem); }

}  // namespace cutd
