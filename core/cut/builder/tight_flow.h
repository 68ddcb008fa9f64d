// The minimum cut between a terminal and the root, where it lies far from the terminal.
//
// Push-relabel would spread far more excess than such a cut lets through. This sends flow only
// along whole paths, where a TreePair meets, and costs a few searches of the cut's side.
//
// No cut is at hand to say which known vertices may stand in for the root, so each is taken for a
// sink until the flow reaches its own cut. Then it turns into a source of what it has taken. In
// the end every sink's cut is heavier than the one found, so the sinks were on the root's side.
#pragma once

#include "core/base/stoppable.h"
#include "core/cut/builder/copied_arcs.h"
#include "core/cut/builder/sink_set.h"
#include "core/flow/local/tree_pair.h"

namespace cutd::builder {

template <Capacity C>
class TightFlow {
 public:
  static constexpr size_t kBytesPerVertex = TreePair<CopiedArcs<C>>::kBytesPerVertex + sizeof(C*);

  void Attach(const Network<C>& network, Sinks<C> sinks) {
    network_ = network;
    sinks_ = sinks;
    attached_ = false;
  }

  void Start(Vertex source, C degree) {
    if (!std::exchange(attached_, true)) {
      trees_.MakeRoom(network_.vertex_count);
      trees_.arcs.Attach(network_);
    }
    work_before_ = total_work();
    degree_ = degree;
    value_ = 0;
    needed_ = 1;
    weakest_ = kLargest<C>;
    Plant(source, Tree::kSource, kLargest<C>);
    if (const Vertex nearest = Downhill(source); nearest != source) ClaimIfSink(nearest);
  }

  bool started() const { return !roots_.empty(); }
  // Since the start, in arcs scanned or the like.
  uint64_t work() const { return total_work() - work_before_; }
  // Whether nearly all of that has gone into long paths and mending, where push-relabel is faster.
  bool struggles() const {
    return work() > 8 * (trees_.growth(Tree::kSource) + trees_.growth(Tree::kSink));
  }

  // Does about that much work. True if the cut has been found.
  [[gnu::noinline]] bool Advance(uint64_t work) {
    const auto claim = [this](Vertex v) { return ClaimIfSink(v); };
    const auto bridge = [this](Vertex tail, Arc a) { return Augment(tail, a), true; };
    for (const uint64_t end = total_work() + work; !trees_.complete(Tree::kSource);) {
      PollStop();
      if (total_work() >= end) return false;
      // What the source's tree takes from beyond the cut, it must give up again. So it goes slower.
      if (trees_.complete(Tree::kSink) ||
          trees_.growth(Tree::kSink) >= 2 * trees_.growth(Tree::kSource)) {
        trees_.template Grow<Tree::kSource>(claim, bridge);
      } else {
        trees_.template Grow<Tree::kSink>(claim, bridge);
      }
    }
    return true;
  }

  // Returns to zero flow. value() and side() last until the next start.
  void Forget() {
    side_.clear();
    for (const Vertex v : Polled(trees_.seen())) {
      if (trees_.tree(v) == Tree::kSource) side_.push_back(v);
    }
    trees_.Clear();
    trees_.arcs.Forget();
    roots_.clear();
  }

  C value() const { return value_; }
  std::span<const Vertex> side() const { return {side_.begin(), side_.end()}; }
  const Counters& counters() const { return trees_.counters; }
  size_t bytes() const {
    return trees_.bytes() + trees_.arcs.bytes() + BytesOf(roots_) + BytesOf(side_);
  }

 private:
  struct Root {
    Vertex vertex;
    C amount;  // That a source has left, or a sink has taken.
  };

  uint64_t total_work() const { return counters().arcs_scanned + 2 * counters().pushes; }

  Vertex Downhill(Vertex v) const {
    for (Arc a = network_.first[v]; a < network_.first[v + 1] && sinks_.distance(v) > 0;) {
      const Vertex w = network_.heads[a++];
      if (sinks_.distance(w) < sinks_.distance(v)) a = network_.first[v = w];
    }
    return v;
  }

  void Plant(Vertex v, Tree tree, C amount) {
    trees_.Plant(v, tree, roots_.size());
    roots_.push_back({v, amount});
  }

  bool ClaimIfSink(Vertex v) {
    if (!sinks_.Holds(v, needed_)) return false;
    Plant(v, Tree::kSink, 0);
    return true;
  }

  [[gnu::noinline]] void Augment(Vertex tail, Arc bridge) {
    ++trees_.counters.augmentations;
    const Vertex head = network_.heads[bridge];
    C amount = trees_.arcs.residual(tail, bridge);
    Root& source = roots_[trees_.template Narrow<Tree::kSource>(tail, amount)];
    Root& sink = roots_[trees_.template Narrow<Tree::kSink>(head, amount)];
    amount = std::min(amount, source.amount);
    source.amount -= amount;
    sink.amount += amount;
    value_ += amount;
    trees_.arcs.Push(tail, bridge, amount);
    trees_.template Send<Tree::kSource>(tail, amount);
    if (source.amount == 0) trees_.Orphan(source.vertex);
    trees_.template Mend<Tree::kSource>();
    trees_.template Send<Tree::kSink>(head, amount);
    // No cut is heavier than the source alone, and one as heavy is just that.
    needed_ = std::min(std::max(needed_, value_ + 1), degree_);
    weakest_ = std::min(weakest_, sinks_.connectivity[sink.vertex]);
    if (weakest_ < needed_) TurnWeakSinks();
    trees_.template Mend<Tree::kSink>();
  }

  void TurnWeakSinks() {
    weakest_ = kLargest<C>;
    for (uint32_t number = 0; number < roots_.size(); ++number) {
      const auto [v, taken] = roots_[number];
      if (taken == 0 || trees_.tree(v) != Tree::kSink) continue;
      if (sinks_.Holds(v, needed_)) {
        weakest_ = std::min(weakest_, sinks_.connectivity[v]);
        continue;
      }
      value_ -= taken;
      trees_.Uproot(v);
      trees_.Plant(v, Tree::kSource, number);
    }
  }

  Network<C> network_;
  Sinks<C> sinks_;
  TreePair<CopiedArcs<C>> trees_;
  bool attached_ = false;  // The trees, which many pieces never need.
  Array<Root> roots_;
  Array<Vertex> side_;
  uint64_t work_before_ = 0;
  C degree_ = 0;
  C value_ = 0;    // What the sinks have taken.
  C needed_ = 0;   // The lightest cut that a sink may have. It only rises.
  C weakest_ = 0;  // The lightest cut of a sink that has taken flow.
};

}  // namespace cutd::builder
