// What Goldberg and Tarjan's push-relabel solvers share: excesses, labels and the basic steps.
//
// Sources have label n and sinks 0, and no residual arc leads more than one label down. Flow is
// pushed along admissible arcs, which lead exactly one down. Excess that cannot reach a sink rises
// above n and returns to a source, so a true flow is left once no inner vertex has any.
//
// Goldberg and Tarjan, "A New Approach to the Maximum-Flow Problem", 1988.
#pragma once

#include <cassert>

#include "core/base/stoppable.h"
#include "core/flow/classic/classic_network.h"
#include "core/flow/classic/relabel_trigger.h"

namespace cutd {

// Vertices that wait their turn in order, each at most once.
class FifoVertices {
 public:
  static constexpr size_t kBytesPerVertex = sizeof(Vertex) + 1;

  explicit FifoVertices(Vertex count) : ring_(count), waiting_(count, 0) {}

  size_t size() const { return size_; }
  void Add(Vertex v, uint32_t /*label*/) {
    if (std::exchange(waiting_[v], 1) == 0) ring_[Wrapped(front_ + size_++)] = v;
  }
  Vertex Take() {
    const Vertex v = ring_[front_];
    front_ = Wrapped(front_ + 1);
    --size_;
    waiting_[v] = 0;
    return v;
  }

 private:
  size_t Wrapped(size_t place) const { return place < ring_.size() ? place : place - ring_.size(); }

  Array<Vertex> ring_;
  Array<uint8_t> waiting_;
  size_t front_ = 0;
  size_t size_ = 0;
};

// `Waiting` decides which active vertex comes next.
template <Capacity C, class Waiting = FifoVertices>
class ClassicPreflow {
 public:
  static constexpr size_t kBytesPerVertex =
      sizeof(Sum<C>) + 4 * sizeof(Arc) + Waiting::kBytesPerVertex;

  // Fills every arc that leaves the sources.
  explicit ClassicPreflow(ClassicNetwork<C>& net)
      : net_(net),
        excesses_(net.size(), 0),
        labels_(net.size(), 0),
        currents_(net.FirstArcs()),
        waiting_(net.size()),
        trigger_(net.options.global_relabeling, net.size()) {
    queue_.reserve(net.size());
    for (const Vertex v : net.sources) {
      labels_[v] = net.size();
      for (const Arc a : net.Scan(v)) {
        if (net.residuals[a] > 0 && !net.is_source(net.graph.head(a))) Send(v, a, net.residuals[a]);
      }
    }
  }

  Sum<C> excess(Vertex v) const { return excesses_[v]; }
  uint32_t label(Vertex v) const { return labels_[v]; }
  bool admissible(Vertex v, Arc a) const {
    return net_.residuals[a] > 0 && labels_[v] == labels_[net_.graph.head(a)] + 1;
  }

  // Calls discharge(v) on active vertices until there are none. When the labels are due to be made
  // exact it calls relabel_all(), which in turn calls RelabelAll().
  template <class Discharge, class RelabelEverything>
  void DischargeAll(Discharge discharge, RelabelEverything relabel_all) {
    while (waiting_.size() > 0) {
      PollStop();
      if (trigger_.Fire()) {
        relabel_all();
        continue;
      }
      const Vertex v = waiting_.Take();
      if (excesses_[v] <= 0) continue;
      discharge(v);
      if (excesses_[v] > 0) waiting_.Add(v, labels_[v]);
      trigger_.NoteDischarge(waiting_.size());
    }
  }

  // The first admissible arc from the current one on, or kNoArc.
  Arc FindAdmissible(Vertex v) {
    return net_.Seek(v, currents_[v], [&](Arc a) { return admissible(v, a); }) ? currents_[v]
                                                                               : kNoArc;
  }

  void AddExcess(Vertex v, Sum<C> amount) {
    excesses_[v] += amount;
    if (amount <= 0) return;
    if (net_.is_sink(v)) trigger_.NoteDelivery();
    if (net_.is_inner(v) && excesses_[v] > 0) waiting_.Add(v, labels_[v]);
  }

  void Send(Vertex v, Arc a, C amount) {
    net_.Send(a, amount);
    excesses_[v] -= amount;
    AddExcess(net_.graph.head(a), amount);
    ++net_.counters.pushes;
  }

  // As much of the excess as fits.
  void Push(Vertex v, Arc a) {
    assert(admissible(v, a));
    Send(v, a, static_cast<C>(std::min<Sum<C>>(excesses_[v], net_.residuals[a])));
  }

  // For a vertex without an admissible arc: as high as its residual arcs allow.
  void Relabel(Vertex v) {
    uint32_t label = 2 * net_.size();
    for (const Arc a : net_.Scan(v)) {
      if (net_.residuals[a] > 0) label = std::min(label, labels_[net_.graph.head(a)] + 1);
    }
    trigger_.NoteRelabel(label > labels_[v] + 1);
    SetLabel(v, label);
  }

  // The same, by one only.
  void Raise(Vertex v) {
    SetLabel(v, labels_[v] + 1);
    trigger_.NoteRelabel(FindAdmissible(v) == kNoArc);
  }

  // The distance to a sink or a deficit, or else n plus that to a source, or else 2 n.
  void RelabelAll() {
    const uint32_t unlabeled = 2 * net_.size();
    queue_.clear();
    for (Vertex v = 0; v < net_.size(); ++v) {
      PollStop();
      const bool absorbs = net_.is_sink(v) || excesses_[v] < 0;
      labels_[v] = net_.is_source(v) ? net_.size() : absorbs ? 0 : unlabeled;
      if (labels_[v] == 0) queue_.push_back(v);
    }
    net_.Spread(queue_, labels_, unlabeled, /*backward=*/true);
    queue_.assign(net_.sources.begin(), net_.sources.end());
    net_.Spread(queue_, labels_, unlabeled, /*backward=*/true);
    currents_ = net_.FirstArcs();
    queue_.clear();
    while (waiting_.size() > 0) {
      PollStop();
      queue_.push_back(waiting_.Take());
    }
    for (const Vertex v : Polled(queue_)) waiting_.Add(v, labels_[v]);
    ++net_.counters.global_relabels;
  }

 private:
  void SetLabel(Vertex v, uint32_t label) {
    assert(label >= labels_[v] && label <= 2 * net_.size());
    labels_[v] = label;
    currents_[v] = net_.graph.first_arc(v);
    ++net_.counters.relabels;
  }

  ClassicNetwork<C>& net_;
  Array<Sum<C>> excesses_;
  Array<uint32_t> labels_;
  Array<Arc> currents_;
  Waiting waiting_;
  RelabelTrigger trigger_;
  Array<Vertex> queue_;
};

}  // namespace cutd
