// Push-relabel in waves. Each wave labels the vertices by their distance to one below the mean, and
// then discharges them from the farthest to the nearest, so that surplus merges as it travels. What
// gets stuck is relabelled and tried again, until that has cost about as much as a new wave.
#include "core/cluster/dense/shared_edges.h"

namespace cutd::dense {
namespace {

template <class T>
class Evener {
 public:
  Evener(SharedEdges<T>& piece, Counters& counters)
      : piece_(piece), counters_(counters), far_(piece.size()), surplus_(far_), current_(far_) {
    for (Vertex v = 0; v < far_; ++v) {
      PollStop();
      surplus_[v] = piece.fixed[v] * far_ - piece.total;
      for (const Half& arc : ArcsOf(v)) surplus_[v] += arc.share;
    }
  }

  Array<uint8_t> Run() {
    ++counters_.flows;
    while (LabelByDistance()) RunWave();
    Array<uint8_t> dense(far_);
    for (Vertex v = 0; v < far_; ++v) dense[v] = labels_[v] == far_;
    return dense;
  }

 private:
  using Half = typename SharedEdges<T>::Half;

  std::span<Half> ArcsOf(Vertex v) const {
    return {piece_.arcs.data() + piece_.first[v], piece_.arcs.data() + piece_.first[v + 1]};
  }

  // Says whether any surplus can reach a vertex below the mean.
  bool LabelByDistance() {
    ++counters_.global_relabels;
    labels_.assign(far_, far_);
    order_.clear();
    for (Vertex v = 0; v < far_; ++v) {
      PollStop();
      if (surplus_[v] >= 0) continue;
      labels_[v] = 0;
      order_.push_back(v);
    }
    bool reached = false;
    for (size_t i = 0; i < order_.size(); ++i) {
      PollStop();
      const Vertex v = order_[i];
      current_[v] = piece_.first[v];
      reached |= surplus_[v] > 0;
      for (Arc a = piece_.first[v]; a < piece_.first[v + 1]; ++a) {
        const Half& arc = piece_.arcs[a];
        // The head carries something if the tail does not carry all.
        if (labels_[arc.head] != far_ || arc.share == piece_.capacities[a] * far_) continue;
        labels_[arc.head] = labels_[v] + 1;
        order_.push_back(arc.head);
      }
      counters_.arcs_scanned += piece_.first[v + 1] - piece_.first[v];
    }
    return reached;
  }

  void RunWave() {
    active_.clear();
    allowance_ = 0;
    for (size_t i = order_.size(); i-- > 0;) {
      PollStop();
      allowance_ += 4 + ArcsOf(order_[i]).size();
      if (surplus_[order_[i]] > 0) Discharge(order_[i]);
    }
    active_.clear();
    for (size_t i = order_.size(); i-- > 0;) {
      if (surplus_[order_[i]] > 0) active_.push_back(order_[i]);
    }
    allowance_ = allowance_ / 2;
    while (allowance_ > 0 && !active_.empty()) {
      order_.swap(active_);
      active_.clear();
      for (const Vertex v : Polled(order_)) {
        if (labels_[v] == far_) continue;
        Discharge(v);
        if (surplus_[v] > 0) active_.push_back(v);
      }
    }
  }

  // Pushes until v has no surplus, or relabels it once.
  void Discharge(Vertex v) {
    const Vertex below = labels_[v] - 1;
    for (Arc a = current_[v]; a < piece_.first[v + 1]; ++a) {
      Half& arc = piece_.arcs[a];
      if (arc.share == 0 || labels_[arc.head] != below) continue;
      const T amount = std::min(surplus_[v], arc.share);
      arc.share -= amount;
      piece_.arcs[arc.twin].share += amount;
      T& received = surplus_[arc.head];
      if (received <= 0 && received + amount > 0) active_.push_back(arc.head);
      received += amount;
      ++counters_.pushes;
      surplus_[v] -= amount;
      if (surplus_[v] > 0) continue;
      current_[v] = a;
      return;
    }
    Relabel(v);
  }

  void Relabel(Vertex v) {
    Vertex lowest = far_ - 1;
    for (const Half& arc : ArcsOf(v)) {
      lowest = std::min(lowest, arc.share > 0 ? labels_[arc.head] : far_);
    }
    labels_[v] = lowest + 1;
    current_[v] = piece_.first[v];
    allowance_ -= 4 + ArcsOf(v).size();
    counters_.arcs_scanned += 2 * ArcsOf(v).size();
    ++counters_.relabels;
  }

  SharedEdges<T>& piece_;
  Counters& counters_;
  const Vertex far_;  // The piece's size, and the label of a vertex that reaches none below.
  Array<T> surplus_;  // Over the mean, times the piece's size.
  Array<Arc> current_;
  Array<Vertex> labels_;
  Array<Vertex> order_;
  Array<Vertex> active_;
  int64_t allowance_ = 0;  // Arcs that relabelling may still read in this wave.
};

}  // namespace

template <class T>
Array<uint8_t> EvenOut(SharedEdges<T>& piece, Counters& counters) {
  return Evener<T>(piece, counters).Run();
}

template Array<uint8_t> EvenOut(SharedEdges<int64_t>&, Counters&);
template Array<uint8_t> EvenOut(SharedEdges<Amount>&, Counters&);

}  // namespace cutd::dense
