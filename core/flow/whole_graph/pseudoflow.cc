#include "core/flow/whole_graph/pseudoflow.h"

#include <algorithm>
#include <cassert>

#include "core/base/preload.h"
#include "core/base/stoppable.h"
#include "core/flow/whole_graph/forest.h"
#include "core/flow/whole_graph/greedy.h"
#include "core/flow/whole_graph/labels.h"
#include "core/flow/whole_graph/solve_whole_graph.h"
#include "core/flow/whole_graph/wave_race.h"

namespace cutd {
namespace {

template <Capacity C>
class Pseudoflow {
 public:
  static size_t Bytes(const Graph& graph) {
    return graph.vertex_count() *
           (sizeof(Label) + sizeof(ResidualForest::Node) + sizeof(Vertex) + sizeof(Level));
  }

  Pseudoflow(const ExcessNetwork<C>& net, const FlowProblem& problem)
      : net_(net),
        labels_(net.vertex_count, 0),
        forest_(net.vertex_count),
        search_(net, labels_),
        race_(net, problem) {}

  Counters Run() {
    // Where deficits lie next to the excess, flat labels are as good as exact ones.
    if (FillAdjacentDeficits(net_, counters_) || !RunOnExactLabels()) {
      LabelFlatly();
      while (ProcessHighestRoot()) {
      }
    }
    return counters_ += race_.counters();
  }

 private:
  static constexpr int kLongestPush = 48;
  static constexpr uint64_t kStuckRelabelsPerMerger = 8;

  struct Level {
    Vertex first = kNoVertex;  // Of its queue of roots with excess.
    Vertex last = kNoVertex;
    Vertex size = 0;  // Counts all its vertices.
  };

  // Relabels whenever the excess is stuck, for as long as that finds a tenth of the vertices
  // stranded. A shallow network gets a few more tries: its excess has not far to climb.
  // Like the next function, it returns whether the work is done.
  bool RunOnExactLabels() {
    size_t live = LabelExactly();
    size_t spare_tries = std::min<size_t>(8, live / (8 * levels_.size() * levels_.size()));
    while (!RunUntilStuck()) {
      const size_t before = std::exchange(live, LabelExactly());
      if (10 * live >= 9 * before && spare_tries-- == 0) return false;
    }
    return true;
  }

  // The excess counts as stuck once n / 2 relabels have brought few mergers of trees.
  bool RunUntilStuck() {
    const uint64_t window = net_.vertex_count / 2 + 1;
    while (true) {
      const Counters before = counters_;
      while (counters_.relabels - before.relabels < window) {
        PrefetchLevelsBelow();
        if (!ProcessHighestRoot()) return true;
      }
      const uint64_t mergers = counters_.augmentations - before.augmentations;
      if (mergers * kStuckRelabelsPerMerger < counters_.relabels - before.relabels) return false;
    }
  }

  // Returns whether any work was left. Both of its branches poll.
  bool ProcessHighestRoot() {
    while (highest_ > 0 && levels_[highest_].first == kNoVertex) --highest_;
    const Vertex root = levels_[highest_].first;
    if (root == kNoVertex || race_.Wins(counters_)) return false;
    assert(forest_[root].parent == kNoVertex && net_.excesses[root] > 0);
    levels_[highest_].first = forest_[root].next;
    if (highest_ > 0 && levels_[highest_ - 1].size == 0) {
      Strand(root);
    } else {
      MergeOrRelabel(root);
    }
    return true;
  }

  // Searches the top of the tree depth first. A vertex rises once all its children have.
  void MergeOrRelabel(Vertex root) {
    const Label label = labels_[root];
    if (label + 1 == levels_.size()) levels_.emplace_back();
    for (Vertex v = root;;) {
      PollStop();
      Prefetch(forest_.OrSpare(forest_[v].child));
      Prefetch(forest_.OrSpare(forest_[v].next));
      Arc& a = forest_[v].current;
      a = FindArcTo(net_, labels_.data(), label - 1, a, net_.end(v));
      if (a != kNoArc) {
        ++counters_.augmentations;
        forest_.Hang(v, net_.heads[a], a, net_.twins[a]);
        return PushTowardsRoot(root);
      }
      Vertex next = FirstLabelled(forest_[v].child, label);
      for (; next == kNoVertex; v = forest_[v].parent) {
        PollStop();
        Raise(v, label);
        if (v == root) return Enqueue(root);
        next = FirstLabelled(forest_[v].next, label);
      }
      v = next;
    }
  }

  Vertex FirstLabelled(Vertex sibling, Label label) {
    while (sibling != kNoVertex && labels_[sibling] != label) sibling = forest_[sibling].next;
    return sibling;
  }

  void Raise(Vertex v, Label label) {
    labels_[v] = label + 1;
    assert(HasValidLabel(net_, labels_.data(), v));
    --levels_[label].size;
    ++levels_[label + 1].size;
    forest_[v].current = net_.begin(v);
    ++counters_.relabels;
    counters_.arcs_scanned += net_.degree(v);
  }

  void PushTowardsRoot(Vertex v) {
    Sum<C> amount = std::exchange(net_.excesses[v], 0);
    for (int length = 0; length < kLongestPush && forest_[v].parent != kNoVertex; ++length) {
      const ResidualForest::Node& node = forest_[v];
      const Vertex parent = node.parent;
      if (const C room = net_.residuals[node.up]; amount > room) {
        forest_.Cut(v);
        net_.excesses[v] = amount - room;
        Enqueue(v);
        if (room == 0) return;
        amount = room;
      }
      net_.residuals[node.up] -= static_cast<C>(amount);
      net_.residuals[node.down] += static_cast<C>(amount);
      ++counters_.pushes;
      v = parent;
    }
    if (forest_[v].parent != kNoVertex) forest_.Cut(v);
    const bool queued = net_.excesses[v] > 0;
    net_.excesses[v] += amount;
    if (net_.excesses[v] > 0 && !queued) Enqueue(v);
  }

  void Enqueue(Vertex root) {
    Level& level = levels_[labels_[root]];
    forest_[root].next = kNoVertex;
    (level.first == kNoVertex ? level.first : forest_[level.last].next) = root;
    level.last = root;
    highest_ = std::max(highest_, labels_[root]);
  }

  void Strand(Vertex root) {
    forest_.ForEachInTree(root, [&](Vertex v) {
      --levels_[labels_[v]].size;
      labels_[v] = kStranded;
    });
  }

  // Exact labels need not rise towards the leaves, so the trees are dissolved. Returns how many
  // vertices still reach a deficit.
  size_t LabelExactly() {
    if (counters_.global_relabels++ > 0) {
      for (Vertex v = 0; v < net_.vertex_count; ++v) {
        PollStop();
        forest_[v] = {};
      }
    }
    search_.FromDeficits();
    unfetched_ = search_.reached();
    FillLevels(unfetched_.empty() ? 0 : labels_[unfetched_.back()]);
    return unfetched_.size();
  }

  void LabelFlatly() {
    for (Vertex v = 0; v < net_.vertex_count; ++v) {
      PollStop();
      if (labels_[v] != kStranded) labels_[v] = net_.excesses[v] >= 0;
    }
    FillLevels(1);
  }

  void FillLevels(Label top) {
    levels_.assign(top + 1, Level{});
    highest_ = 0;
    for (Vertex v = 0; v < net_.vertex_count; ++v) {
      PollStop();
      if (labels_[v] == kStranded) continue;
      ++levels_[labels_[v]].size;
      forest_[v].current = net_.begin(v);
      if (net_.excesses[v] > 0) Enqueue(v);
    }
  }

  // Excess moves down the levels together, so the search's order, reversed, predicts which vertices
  // are needed next.
  void PrefetchLevelsBelow() {
    constexpr size_t kLead = 16;
    for (int i = 0; i < 4 && unfetched_.size() > kLead; ++i) {
      if (labels_[unfetched_.back()] + 3 < highest_) return;
      Preload(net_.first_arcs + unfetched_[unfetched_.size() - kLead]);
      Prefetch(unfetched_.back());
      unfetched_ = unfetched_.first(unfetched_.size() - 1);
    }
  }

  [[gnu::always_inline]] void Prefetch(Vertex v) {
    Preload(&forest_[v]);
    Preload(labels_.data() + v);
    Preload(net_.excesses + v);
    net_.PrefetchArc(net_.begin(v));
  }

  const ExcessNetwork<C> net_;
  Array<Label> labels_;
  ResidualForest forest_;
  Array<Level> levels_;
  LabelSearch<C> search_;
  WaveRace<C> race_;
  std::span<const Vertex> unfetched_;
  Label highest_ = 0;  // No queued root is above it.
  Counters counters_;
};

}  // namespace

absl::Status SolvePseudoflow(FlowProblem& problem) { return SolveWholeGraph<Pseudoflow>(problem); }

}  // namespace cutd
