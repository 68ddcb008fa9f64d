#include "core/cluster/peel/witnesses.h"

#include <queue>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cluster/peel/local_cuts.h"
#include "core/cut/query/node_groups.h"

namespace cutd {
namespace {

constexpr Vertex kAnySide = kNoVertex;

struct Witness {
  Amount capacity;
  Vertex side_size;
  Vertex one;
  Vertex other;

  // The heap's order: the most promising is the greatest.
  bool operator<(const Witness& that) const {
    return capacity != that.capacity ? capacity > that.capacity : side_size < that.side_size;
  }
};

class WitnessPeeler {
 public:
  WitnessPeeler(const Graph& piece, const WellConnectedRules& rules, Counters& counters)
      : remainder_(piece, rules),
        cuts_(remainder_, counters),
        heirs_(CountingUp<Vertex>(piece.vertex_count())) {}

  VertexSets Run(Amount minimum_cut, std::span<const Vertex> side) {
    AddSpanningTree(minimum_cut, side.size());
    CutOff(side);
    level_ = minimum_cut;
    while (!heap_.empty() && heap_.top().capacity <= remainder_.heaviest_weak_cut() &&
           !remainder_.needs_pruning() && TakeMostPromising()) {
      PollStop();
    }
    return remainder_.Parts();
  }

 private:
  void AddSpanningTree(Amount capacity, Vertex side_size) {
    const Graph& piece = remainder_.piece();
    NodeGroups groups(piece.vertex_count());
    for (Vertex v = 0; v < piece.vertex_count(); ++v) {
      PollStop();
      for (Arc a = piece.first_arc(v); a < piece.first_arc(v + 1); ++a) {
        PollStop();
        const auto [larger, smaller] = groups.LargerFirst(v, piece.head(a));
        if (larger == smaller) continue;
        groups.Absorb(larger, smaller);
        heap_.push({capacity, side_size, v, piece.head(a)});
      }
    }
  }

  // The remaining vertex that stands for v.
  Vertex Heir(Vertex v) {
    while (heirs_[v] != v) v = heirs_[v] = heirs_[heirs_[v]];
    return v;
  }

  // Returns false if the next cut may be too large to be found locally.
  bool TakeMostPromising() {
    Witness witness = heap_.top();
    heap_.pop();
    witness.one = Heir(witness.one);
    witness.other = Heir(witness.other);
    if (witness.one == witness.other) return true;
    // Cuts far above those that are being made can wait.
    level_ = std::max(level_, witness.capacity);
    const Amount limit = std::min(level_ + level_ / 4, remainder_.heaviest_weak_cut()) + 1;
    const LocalCut cut = cuts_.Between(witness.one, witness.other, limit);
    if (cut.capacity > remainder_.heaviest_weak_cut()) return true;
    witness.capacity = cut.capacity;
    witness.side_size = cut.side.empty() ? kAnySide : cut.side.size();
    const bool is_best = cut.capacity < limit && (heap_.empty() || !(witness < heap_.top()));
    heap_.push(witness);
    if (!is_best) return true;
    if (cut.side.empty()) return false;
    CutOff(cut.side);
    level_ = cut.capacity;
    return true;
  }

  void CutOff(std::span<const Vertex> side) {
    const Array<Vertex> neighbours = remainder_.CutOff(side);
    for (const Vertex v : Polled(side)) heirs_[v] = neighbours[0];
    for (size_t i = 1; i < neighbours.size(); ++i) {
      PollStop();
      heap_.push({0, kAnySide, neighbours[i - 1], neighbours[i]});
    }
  }

  Remainder remainder_;
  LocalCuts cuts_;
  std::priority_queue<Witness, Array<Witness>> heap_;
  Array<Vertex> heirs_;
  Amount level_ = 0;  // The last cut, or the heaviest promise that has come up since.
};

}  // namespace

absl::StatusOr<VertexSets> PeelByWitnesses(const Graph& piece, Amount minimum_cut,
                                           std::span<const Vertex> side,
                                           const WellConnectedRules& rules, Counters& counters,
                                           const Context& context) {
  const size_t most_witnesses = piece.vertex_count() + piece.edge_count();
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                        context.Reserve(LocalCuts::Bytes(piece) + most_witnesses * sizeof(Witness),
                                        "a cluster's cuts"));
  return WitnessPeeler(piece, rules, counters).Run(minimum_cut, side);
}

}  // namespace cutd
