// Proves in 32 bits that a terminal's cut is the terminal alone, in a dense piece that needs 128.
//
// The terminal's own arcs are rounded up, and all other capacities and the sinks' cuts down. If the
// whole of that larger amount reaches sinks through that smaller network, so would the true amount.
// A failure proves nothing, and the exact flow follows. Most cuts are of this kind.
#pragma once

#include "core/cut/builder/push_relabel.h"

namespace cutd::builder {

class NarrowFlow {
 public:
  void Attach(const Rounded& rounded, Team& team) {
    network_ = rounded.network;
    if (attached()) flow_.Attach(network_, rounded.sinks, team);
    wasted_ = 0;
    work_at_attach_ = work();
  }
  bool attached() const { return network_.vertex_count > 0; }
  void Anticipate(Vertex source) const { flow_.Anticipate(source); }

  // Gives up after what a flow to one of `sinks` evenly spread sinks should take. Where that is
  // the rule, as when degrees differ only in their last digits, it seldom tries.
  bool Proves(Vertex source, size_t sinks) {
    const Arc arcs = network_.first[source + 1] - network_.first[source];
    if (4 * wasted_ > work() - work_at_attach_ + 16 * uint64_t{network_.arc_count()}) return false;
    const int32_t degree = network_.WeightedDegree(source) + static_cast<int32_t>(arcs);
    if (!flow_.Start(source, degree, /*surplus=*/1)) return true;
    const uint64_t before = work();
    const uint64_t limit =
        before + 16 * uint64_t{network_.arc_count()} / sinks + 256 * uint64_t{arcs};
    bool done = false;
    while (!done && work() < limit && flow_.value() == degree) {
      PollStop();
      done = flow_.Advance(std::min(limit, work() + kScansPerStep));
    }
    flow_.Forget();
    if (done && flow_.value() == degree) return true;
    wasted_ += work() - before;
    return false;
  }

  const Counters& counters() const { return flow_.counters(); }
  uint64_t work() const { return flow_.scanned(); }
  size_t bytes() const { return flow_.bytes(); }

 private:
  static constexpr uint64_t kScansPerStep = 1 << 12;

  Network<int32_t> network_;
  PushRelabel<int32_t> flow_;
  uint64_t wasted_ = 0;
  uint64_t work_at_attach_ = 0;
};

}  // namespace cutd::builder
