#include "core/flow/whole_graph/boykov_kolmogorov.h"

#include <algorithm>

#include "core/base/preload.h"
#include "core/base/stoppable.h"
#include "core/flow/whole_graph/greedy.h"
#include "core/flow/whole_graph/solve_whole_graph.h"

namespace cutd {
namespace {

template <Capacity C>
class BoykovKolmogorov {
 public:
  static size_t Bytes(const Graph& graph) {
    return graph.vertex_count() * (sizeof(Node) + sizeof(Side) + sizeof(Vertex));
  }

  BoykovKolmogorov(const ExcessNetwork<C>& net, FlowProblem& problem)
      : net_(net), problem_(problem), nodes_(net.vertex_count), sides_(net.vertex_count) {}

  Counters Run() {
    FillAdjacentDeficits(net_, counters_);
    for (Vertex v = 0; v < net_.vertex_count; ++v) {
      PollStop();
      sides_[v] = static_cast<Side>((net_.excesses[v] > 0) - (net_.excesses[v] < 0));
      nodes_[v] = {.parent = kRoot, .next_active = kNoVertex};
    }
    // A stretch of vertices at a time, so that the search works within the cache.
    for (size_t begin = 0; begin < net_.vertex_count; begin += kStretch) {
      PollStop();
      for (Vertex v = begin; v < std::min(begin + kStretch, net_.vertex_count); ++v) {
        if (sides_[v] != kFree) Activate(v);
      }
      while (first_active_ != kNoVertex) {
        problem_.gave_up =
            problem_.counters.arcs_scanned + counters_.arcs_scanned >= problem_.work_limit;
        if (problem_.gave_up) return counters_;
        PollStop();
        GrowFirstActive();
      }
    }
    return counters_;
  }

 private:
  enum Side : int8_t { kSink = -1, kFree = 0, kSource = 1 };  // The sign of the root's excess.
  static constexpr Vertex kRoot = kNoVertex;
  static constexpr Vertex kOrphan = kNoVertex - 1;
  static constexpr uint32_t kRootless = UINT32_MAX;
  static constexpr size_t kStretch = 1 << 15;

  struct Node {
    Vertex parent;       // Or kRoot or kOrphan.
    Arc link;            // Between it and its parent, in the direction of the flow.
    Vertex next_active;  // The last one's is itself.
    uint32_t depth;      // As it was at `time`.
    uint64_t time;       // Counts augmentations.
  };

  // The link if the arc's head becomes the child of its tail, or its parent.
  template <Side kSide>
  Arc LinkToChild(Arc a) const {
    return kSide == kSource ? a : net_.twins[a];
  }
  template <Side kSide>
  Arc LinkToParent(Arc a) const {
    return kSide == kSource ? net_.twins[a] : a;
  }

  void Activate(Vertex v) {
    if (nodes_[v].next_active != kNoVertex) return;
    (first_active_ == kNoVertex ? first_active_ : nodes_[last_active_].next_active) = v;
    nodes_[v].next_active = last_active_ = v;
  }

  void Attach(Vertex child, Vertex parent, Arc link) {
    Node& node = nodes_[child];
    node = {parent, link, node.next_active, nodes_[parent].depth + 1, nodes_[parent].time};
  }

  void GrowFirstActive() {
    const Vertex v = first_active_;
    const Vertex next = std::exchange(nodes_[v].next_active, kNoVertex);
    first_active_ = next == v ? kNoVertex : next;
    Preload(&nodes_[next]);
    net_.PrefetchArc(net_.begin(next));
    if (sides_[v] == kSource) {
      Grow<kSource>(v);
    } else if (sides_[v] == kSink) {
      Grow<kSink>(v);
    }
  }

  template <Side kSide>
  void Grow(Vertex v) {
    counters_.arcs_scanned += net_.degree(v);
    for (Arc a = net_.begin(v), end = net_.end(v); a < end; ++a) {
      const Vertex w = net_.heads[a];
      const Arc link = LinkToChild<kSide>(a);
      while (sides_[w] == -kSide && net_.residuals[link] > 0) {
        Augment(kSide == kSource ? v : w, link);
        if (sides_[v] != kSide) return;
      }
      if (net_.residuals[link] == 0) continue;
      if (sides_[w] == kFree) {
        sides_[w] = kSide;
        Attach(w, v, link);
        Activate(w);
      } else if (nodes_[w].time <= nodes_[v].time && nodes_[w].depth > nodes_[v].depth + 1) {
        Attach(w, v, link);  // No ancestor of v is both older and deeper, so this makes no cycle.
      }
    }
  }

  void Augment(Vertex from, Arc bridge) {
    PollStop();
    ++counters_.augmentations;
    const Vertex to = net_.heads[bridge];
    const C amount = Bottleneck<kSink>(to, Bottleneck<kSource>(from, net_.residuals[bridge]));
    net_.Push(bridge, amount);
    PushToRoot<kSource>(from, amount);
    AdoptOrphans<kSource>();
    PushToRoot<kSink>(to, amount);
    AdoptOrphans<kSink>();
  }

  template <Side kSide>
  C Bottleneck(Vertex v, C amount) const {
    for (; nodes_[v].parent != kRoot; v = nodes_[v].parent) {
      PollStop();
      amount = std::min(amount, net_.residuals[nodes_[v].link]);
    }
    return static_cast<C>(std::min<Sum<C>>(amount, kSide * net_.excesses[v]));
  }

  template <Side kSide>
  void PushToRoot(Vertex v, C amount) {
    for (Vertex parent = 0; (parent = nodes_[v].parent) != kRoot; v = parent) {
      PollStop();
      net_.Push(nodes_[v].link, amount);
      ++counters_.pushes;
      ++counters_.arcs_scanned;
      if (net_.residuals[nodes_[v].link] == 0) Orphan(v);
    }
    net_.excesses[v] -= kSide * amount;
    if (net_.excesses[v] == 0) Orphan(v);
  }

  void Orphan(Vertex v) {
    nodes_[v].parent = kOrphan;
    orphans_.push_back(v);
  }

  // Nearest the root first, since each that is adopted gives those below it a root again.
  template <Side kSide>
  void AdoptOrphans() {
    std::ranges::reverse(orphans_);
    for (size_t i = 0; i < orphans_.size(); ++i) {
      PollStop();
      if (!Adopt<kSide>(orphans_[i])) Free<kSide>(orphans_[i]);
    }
    orphans_.clear();
  }

  template <Side kSide>
  bool Adopt(Vertex v) {
    ++counters_.relabels;
    counters_.arcs_scanned += net_.degree(v);
    uint32_t least = kRootless;
    Arc best = kNoArc;
    for (Arc a = net_.begin(v), end = net_.end(v); a < end; ++a) {
      if (sides_[net_.heads[a]] != kSide || net_.residuals[LinkToParent<kSide>(a)] == 0) continue;
      const uint32_t depth = Depth(net_.heads[a]);
      best = depth < least ? a : best;
      least = std::min(least, depth);
    }
    if (best != kNoArc) Attach(v, net_.heads[best], LinkToParent<kSide>(best));
    return best != kNoArc;
  }

  // Leaves the depths along the way, so that no path is walked twice for one augmentation.
  uint32_t Depth(Vertex start) {
    const uint64_t now = counters_.augmentations;
    uint32_t steps = 0;
    Vertex v = start;
    for (; nodes_[v].time != now && nodes_[v].parent != kRoot; v = nodes_[v].parent, ++steps) {
      if (nodes_[v].parent == kOrphan) return kRootless;
    }
    uint32_t depth = nodes_[v].depth + steps;
    nodes_[v].time = now;
    for (v = start; nodes_[v].time != now; v = nodes_[v].parent) {
      nodes_[v].time = now;
      nodes_[v].depth = depth--;
    }
    return nodes_[start].depth;
  }

  template <Side kSide>
  void Free(Vertex v) {
    sides_[v] = kFree;
    for (Arc a = net_.begin(v), end = net_.end(v); a < end; ++a) {
      const Vertex w = net_.heads[a];
      if (sides_[w] != kSide) continue;
      if (net_.residuals[LinkToParent<kSide>(a)] > 0) Activate(w);
      if (nodes_[w].parent == v) Orphan(w);
    }
  }

  const ExcessNetwork<C> net_;
  FlowProblem& problem_;
  Array<Node> nodes_;
  Array<Side> sides_;
  Array<Vertex> orphans_;
  Vertex first_active_ = kNoVertex;
  Vertex last_active_ = kNoVertex;
  Counters counters_;
};

}  // namespace

absl::Status SolveBoykovKolmogorov(FlowProblem& problem) {
  return SolveWholeGraph<BoykovKolmogorov>(problem);
}

}  // namespace cutd
