// The minimum cut between a terminal and the root, where it lies far from the terminal.
//
// Push-relabel would spread far more excess than such a cut lets through. This sends flow only
// along whole paths, where TwinTrees meet, and costs a few searches of the cut's side.
//
// No cut is at hand to say which known vertices may stand in for the root, so each is taken for a
// sink until the flow reaches its own cut. Then it turns into a source of what it has taken. In
// the end every sink's cut is heavier than the one found, so the sinks were on the root's side.
#pragma once

#include "core/cut/builder/sink_set.h"
#include "core/cut/builder/twin_trees.h"

namespace cutd::builder {

template <Capacity C>
class TightFlow {
 public:
  static constexpr size_t kBytesPerVertex = 48;

  void Attach(const Network<C>& network, Sinks<C> sinks) {
    network_ = network;
    sinks_ = sinks;
    attached_ = false;
  }

  void Start(Vertex source, C degree) {
    if (!std::exchange(attached_, true)) trees_.Attach(network_);
    work_before_ = total_work();
    degree_ = degree;
    value_ = 0;
    needed_ = 1;
    weakest_ = kLargest<C>;
    Plant(source, kSourceTree, kLargest<C>);
    const Vertex sink = Downhill(source);
    if (sink != source && sinks_.Holds(sink, needed_)) Plant(sink, kSinkTree, 0);
  }

  bool started() const { return !roots_.empty(); }
  // Since the start, in arcs scanned or the like.
  uint64_t work() const { return total_work() - work_before_; }
  // Whether nearly all of that has gone into long paths and mending, where push-relabel is faster.
  bool struggles() const { return work() > 8 * (source_front_.work + sink_front_.work); }

  // Does about that much work. True if the cut has been found.
  [[gnu::noinline]] bool Advance(uint64_t work) {
    for (const uint64_t end = total_work() + work; !source_front_.empty();) {
      if (total_work() >= end) return false;
      if (sink_front_.empty() || sink_front_.work >= 2 * source_front_.work) {
        Grow<kSourceTree>();
      } else {
        Grow<kSinkTree>();
      }
    }
    return true;
  }

  // Returns to zero flow. value() and side() last until the next start.
  void Forget() {
    side_.Truncate();
    for (const Vertex v : trees_.seen()) {
      if (trees_.tree(v) == kSourceTree) side_.Push(v);
    }
    trees_.Forget();
    roots_.Truncate();
    source_front_.Clear();
    sink_front_.Clear();
  }

  C value() const { return value_; }
  std::span<const Vertex> side() const { return {side_.begin(), side_.end()}; }
  const Counters& counters() const { return trees_.counters; }
  size_t bytes() const {
    return trees_.bytes() + roots_.bytes() + side_.bytes() + source_front_.bytes() +
           sink_front_.bytes();
  }

 private:
  struct Root {
    Vertex vertex;
    C amount;  // That a source has left, or a sink has taken.
  };

  // A queue of a tree's vertices whose arcs are yet to be scanned.
  struct Front {
    Stack<Vertex> now;
    Stack<Vertex> next;
    size_t done = 0;
    uint64_t work = 0;

    bool empty() const { return done == now.size() && next.empty(); }
    size_t bytes() const { return now.bytes() + next.bytes(); }
    void Clear() { now.Truncate(), next.Truncate(), done = work = 0; }
    Vertex Pop() {
      if (done == now.size()) std::swap(now, next), next.Truncate(), done = 0;
      return now[done++];
    }
  };

  uint64_t total_work() const { return counters().arcs_scanned + 2 * counters().pushes; }
  Front& front(Tree tree) { return tree == kSourceTree ? source_front_ : sink_front_; }

  Vertex Downhill(Vertex v) const {
    for (Arc a = network_.first[v]; a < network_.first[v + 1] && sinks_.distance(v) > 0;) {
      const Vertex w = network_.heads[a++];
      if (sinks_.distance(w) < sinks_.distance(v)) a = network_.first[v = w];
    }
    return v;
  }

  void Plant(Vertex v, Tree tree, C amount) {
    trees_.Plant(v, tree, roots_.size());
    roots_.Push({v, amount});
    front(tree).next.Push(v);
  }

  template <Tree kTree>
  void Grow() {
    constexpr bool kForwards = kTree == kSourceTree;
    Front& own = front(kTree);
    const Vertex v = own.Pop();
    if (trees_.tree(v) != kTree) return;
    const Network<C> network = network_;
    const Arc end = network.first[v + 1];
    own.work += end - network.first[v] + 1;
    trees_.counters.arcs_scanned += end - network.first[v] + 1;
    const C* residuals = trees_.residuals(v);
    for (Arc a = network.first[v]; a < end; ++a) {
      const Vertex w = network.heads[a];
      while (trees_.tree(w) != kTree && trees_.template Room<kForwards>(residuals, a) > 0) {
        if (trees_.tree(w) == (kForwards ? kSinkTree : kSourceTree)) {
          Augment(kForwards ? v : w, kForwards ? a : network.twins[a]);
          if (trees_.tree(v) != kTree) return;
          residuals = trees_.residuals(v);
        } else if (sinks_.Holds(w, needed_)) {
          Plant(w, kSinkTree, 0);
        } else {
          trees_.Hang(w, kTree, v, a);
          own.next.Push(w);
          break;
        }
      }
    }
  }

  // The arc leads from the source tree to the sink tree.
  [[gnu::noinline]] void Augment(Vertex tail, Arc a) {
    ++trees_.counters.augmentations;
    const Vertex head = network_.heads[a];
    C amount = trees_.residuals(tail)[a];
    Root& source = roots_[trees_.template Narrow<kSourceTree>(tail, amount)];
    Root& sink = roots_[trees_.template Narrow<kSinkTree>(head, amount)];
    amount = std::min(amount, source.amount);
    source.amount -= amount;
    sink.amount += amount;
    value_ += amount;
    trees_.Push(tail, a, amount);
    trees_.template Send<kSourceTree>(tail, amount);
    if (source.amount == 0) trees_.Orphan(source.vertex);
    trees_.template Mend<kSourceTree>();
    trees_.template Send<kSinkTree>(head, amount);
    // No cut is heavier than the source alone, and one as heavy is just that.
    needed_ = std::min(std::max(needed_, value_ + 1), degree_);
    weakest_ = std::min(weakest_, sinks_.connectivity[sink.vertex]);
    if (weakest_ < needed_) TurnWeakSinks();
    trees_.template Mend<kSinkTree>();
  }

  void TurnWeakSinks() {
    weakest_ = kLargest<C>;
    for (uint32_t number = 0; number < roots_.size(); ++number) {
      const auto [v, taken] = roots_[number];
      if (taken == 0 || trees_.tree(v) != kSinkTree) continue;
      if (sinks_.Holds(v, needed_)) {
        weakest_ = std::min(weakest_, sinks_.connectivity[v]);
        continue;
      }
      value_ -= taken;
      trees_.Uproot(v);
      trees_.Plant(v, kSourceTree, number);
      source_front_.next.Push(v);
    }
  }

  Network<C> network_;
  Sinks<C> sinks_;
  TwinTrees<C> trees_;
  Stack<Root> roots_;
  Front source_front_;
  Front sink_front_;
  Stack<Vertex> side_;
  bool attached_ = false;  // The trees, which many pieces never need.
  uint64_t work_before_ = 0;
  C degree_ = 0;
  C value_ = 0;    // What the sinks have taken.
  C needed_ = 0;   // The lightest cut that a sink may have. It only rises.
  C weakest_ = 0;  // The lightest cut of a sink that has taken flow.
};

}  // namespace cutd::builder
