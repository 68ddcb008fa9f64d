// The minimum cut between a terminal and the root, found near the terminal.
//
// A vertex u whose own cut to the root is at least some bound lies on the root's side of every
// lighter cut. So once a cut of that capacity is at hand, u can take flow in the root's place, and
// the flow ends at the nearest such sinks instead of crossing the graph.
//
// Three methods race for the cut. All find the smallest side, so it does not matter which wins.
//  - PushRelabel starts alone, and finds nearly all cuts.
//  - TightFlow joins where a hub's flow turns crowded, since most of its excess will never get out.
//    It gets most of the time unless it struggles. Where the hub's arcs carry about 1, so that few
//    paths are needed, it is also tried once the flow is obstructed, until an eighth has got out.
//  - WaveFlow joins once the others have done the work of a pass over the piece. Its share of the
//    time doubles with each race that it wins, and halves with each that it loses.
#pragma once

#include <optional>

#include "core/cut/builder/narrow_flow.h"
#include "core/cut/builder/push_relabel.h"
#include "core/cut/builder/tight_flow.h"
#include "core/cut/builder/wave_flow.h"

namespace cutd::builder {

template <Capacity C>
class LocalFlow {
 public:
  void Attach(const Network<C>& network, SinkSet<C>& sink_set, Team& team) {
    const Sinks<C> sinks = sink_set.view();
    team_ = &team;
    network_ = network;
    sinks_ = sinks;
    Account(network.vertex_count * kBytesPerVertex);
    push_relabel_.Attach(network, sinks, team);
    tight_.Attach(network, sinks);
    if constexpr (kWide) narrow_.Attach(sink_set.rounded(), team);
  }

  void Anticipate(Vertex source) const {
    is_rounded() ? narrow_.Anticipate(source) : push_relabel_.Anticipate(source);
  }

  // A quick try at showing that the cut is the source alone, with about so many sinks known.
  bool IsAlone(Vertex source, size_t sinks) {
    if (!is_rounded()) return false;
    const bool proven = narrow_.Proves(source, sinks);
    Account(bytes());
    if (!proven) return false;
    winner_ = Method::kNarrow;
    source_ = source;
    return true;
  }

  // The cut's capacity, or nothing if obsolete() turned true along the way.
  template <class Obsolete>
  std::optional<C> Solve(Vertex source, C degree, const Obsolete& obsolete) {
    winner_ = Method::kPushRelabel;
    if (!push_relabel_.Start(source, degree)) return degree;
    const Effort before = effort();
    if (!push_relabel_.Advance(std::min(next_check_, before.push_relabel + pass()))) {
      Race(source, degree, before, obsolete);
    }
    push_relabel_.Forget();
    if (tight_.started()) tight_.Forget();
    if (winner_ == Method::kNone) return std::nullopt;
    return winner_ == Method::kPushRelabel ? push_relabel_.value()
           : winner_ == Method::kTight     ? tight_.value()
                                           : waves_.value();
  }

  // The source's side of the last cut.
  std::span<const Vertex> side() const {
    if (winner_ == Method::kNarrow) return {&source_, 1};
    return winner_ == Method::kPushRelabel ? push_relabel_.side()
           : winner_ == Method::kTight     ? tight_.side()
                                           : waves_.side();
  }
  Counters counters() const {
    Counters sum = push_relabel_.counters();
    for (const Counters& more : {tight_.counters(), waves_.counters(), narrow_.counters()})
      sum += more;
    return sum;
  }
  uint64_t work() const {
    return effort().push_relabel + effort().tight + effort().waves + narrow_.work();
  }
  BreadthFirst& search() { return push_relabel_.search(); }

 private:
  static constexpr bool kWide = std::same_as<C, Amount>;
  static constexpr uint64_t kScansBetweenChecks = 1 << 16;
  static constexpr size_t kBytesPerVertex = 24;
  // Shares are multiples of the other methods' work. They bound what a race can lose.
  static constexpr uint64_t kTightShare = 16;
  static constexpr uint64_t kTrialShare = 2;
  static constexpr double kLeastWaveShare = 1.0 / 256;
  // A wave's scans are slow, and with a larger share it would win races that it makes longer.
  static constexpr double kMostWaveShare = 2;
  // Whatever earlier races say, the waves' share rises to 1 in a flow that takes this many passes.
  static constexpr uint64_t kPassesForEvenShare = 512;
  // In arcs scanned: about what it takes to set each method up.
  static constexpr uint64_t kHeadStart = 1 << 14;
  static constexpr uint64_t kWaveSetUp = 1 << 10;

  enum class Method { kNone, kNarrow, kPushRelabel, kTight, kWaves };

  // In arcs scanned.
  struct Effort {
    uint64_t push_relabel;
    uint64_t tight;
    uint64_t waves;
  };

  bool is_rounded() const { return kWide && narrow_.attached(); }
  uint64_t pass() const { return network_.arc_count() + kWaveSetUp; }
  Effort effort() const {
    return {push_relabel_.scanned(), tight_.counters().arcs_scanned,
            waves_.counters().arcs_scanned};
  }

  // Gives each method its share of the time until one has found the cut.
  template <class Obsolete>
  [[gnu::noinline]] void Race(Vertex source, C degree, Effort before, const Obsolete& obsolete) {
    double& wave_share = wave_shares_[sinks_.avoids_thin_arcs || network_.is_dense()];
    const auto waves_are_due = [&] {
      const uint64_t local =
          effort().push_relabel - before.push_relabel + effort().tight - before.tight;
      const double least_share = std::min(1.0, 1.0 * local / (kPassesForEvenShare * pass()));
      return local >= pass() &&
             effort().waves - before.waves + pass() <= local * std::max(wave_share, least_share);
    };
    const bool has_unit_arcs =
        degree / 2 < Sum<C>{network_.first[source + 1] - network_.first[source]};
    const auto tight_is_due = [&] {
      const uint64_t share = tight_.started() && tight_.struggles() ? 1
                             : push_relabel_.crowded()              ? kTightShare
                                                                    : kTrialShare;
      const bool on_trial = has_unit_arcs && push_relabel_.obstructed() &&
                            (!tight_.started() || tight_.value() < degree / 8);
      return (on_trial || push_relabel_.crowded()) && network_.is_hub(source) &&
             (!tight_.started() ||
              tight_.work() < (push_relabel_.scanned() - before.push_relabel + kHeadStart) * share);
    };
    bool waves_started = false;
    for (winner_ = Method::kNone; winner_ == Method::kNone && !obsolete();) {
      Check();
      if (waves_are_due()) {
        if (!std::exchange(waves_started, true)) StartWaves(source, degree);
        // A terminal whose cut equals the best so far may lie inside that cut.
        if (waves_.Advance(std::min(degree, push_relabel_.value() + 1))) winner_ = Method::kWaves;
      } else if (tight_is_due()) {
        if (!tight_.started()) StartTight(source, degree);
        if (tight_.Advance(kHeadStart)) winner_ = Method::kTight;
      } else if (push_relabel_.Advance(
                     std::min(next_check_, push_relabel_.scanned() + pass() / 2))) {
        winner_ = Method::kPushRelabel;
      }
    }
    if (!waves_started) return;
    wave_share = std::clamp(wave_share * (winner_ == Method::kWaves ? 2 : 0.5), kLeastWaveShare,
                            kMostWaveShare);
  }

  void StartTight(Vertex source, C degree) {
    Account(bytes() + network_.vertex_count * TightFlow<C>::kBytesPerVertex);
    tight_.Start(source, degree);
  }

  void StartWaves(Vertex source, C degree) {
    wave_bytes_ = std::max(wave_bytes_, WaveFlow<C>::Bytes(network_));
    Account(bytes());
    waves_.Start(network_, sinks_, source, degree);
  }

  size_t bytes() const {
    return push_relabel_.bytes() + tight_.bytes() + narrow_.bytes() + wave_bytes_;
  }

  void Check() {
    PollStop();
    Account(bytes());
    next_check_ = push_relabel_.scanned() + kScansBetweenChecks;
  }

  void Account(size_t bytes) {
    if (bytes > reservation_.bytes()) team_->Hold(reservation_, bytes);
  }

  Team* team_ = nullptr;
  Network<C> network_;
  Sinks<C> sinks_;
  PushRelabel<C> push_relabel_;
  TightFlow<C> tight_;
  WaveFlow<C> waves_;
  NarrowFlow narrow_;
  Vertex source_ = 0;
  size_t wave_bytes_ = 0;
  // Waves seldom win in a sparse piece of even capacities, which is the first, and often in others.
  std::array<double, 2> wave_shares_ = {1.0 / 64, 1.0 / 4};
  Method winner_ = Method::kNone;
  uint64_t next_check_ = kScansBetweenChecks;
  Reservation reservation_;
};

}  // namespace cutd::builder
