// The minimum cut between a terminal and the root by Waves over the whole piece: slow to start, but
// indifferent to the shapes on which local flows are quadratic.
#pragma once

#include "core/cut/builder/sink_set.h"
#include "core/flow/whole_graph/waves.h"

namespace cutd::builder {

template <Capacity C>
class WaveFlow {
 public:
  static size_t Bytes(const Network<C>& network) {
    return Waves<C, C>::Bytes(network.vertex_count, network.arc_count()) +
           (size_t{network.arc_count()} + network.vertex_count) * sizeof(C);
  }

  void Start(const Network<C>& network, Sinks<C> sinks, Vertex source, C degree) {
    network_ = network;
    sinks_ = sinks;
    source_ = source;
    value_ = degree;
    flows_.assign(network.arc_count(), 0);
    excess_.assign(network.vertex_count, 0);
    excess_[source] = degree;
  }

  // One wave, to the terminals whose cuts are at least `level`. True if the cut is found.
  [[gnu::noinline]] bool Advance(C level) {
    const ArcFlows<C> arcs{{network_.first, network_.vertex_count + 1},
                           network_.heads,
                           network_.twins,
                           network_.capacities,
                           network_.capacities,
                           flows_.data()};
    const auto role_of = [&](Vertex v) {
      return v != source_ && sinks_.Holds(v, level) ? WaveRole::kSink : WaveRole::kInner;
    };
    if (waves_.Run(arcs, excess_, role_of)) return false;
    for (const Vertex v : Polled(waves_.source_side())) value_ -= excess_[v];
    return true;
  }

  C value() const { return value_; }
  std::span<const Vertex> side() const {
    return waves_.source_side().empty() ? std::span(&source_, 1) : waves_.source_side();
  }
  const Counters& counters() const { return waves_.counters; }

 private:
  Network<C> network_;
  Sinks<C> sinks_;
  Vertex source_ = 0;
  C value_ = 0;
  Array<C> flows_;
  Array<C> excess_;
  Waves<C, C> waves_;
};

}  // namespace cutd::builder
