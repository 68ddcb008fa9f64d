#include "core/cluster/peel/witnesses.h"

#include <queue>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cluster/peel/local_cuts.h"
#include "core/cut/global/cut_chain.h"
#include "core/cut/global/lightest_cut.h"
#include "core/cut/query/node_groups.h"

namespace cutd {
namespace {

constexpr Vertex kAnySide = kNoVertex;

struct Witness {
  Amount capacity;
  Vertex side_size;
  Vertex one;
  Vertex other;
  uint64_t serial = 0;     // Rises each time that a witness takes on all cuts between its ends.
  Arc kept_side = kNoArc;  // Where the side that it found is kept, if it is.

  // The heap's order: the most promising is the greatest.
  bool operator<(const Witness& that) const {
    return capacity != that.capacity ? capacity > that.capacity : side_size < that.side_size;
  }
};

// The greatest small sides of minimum cuts. Every other small side lies within one of them.
// Gives nothing if each root that it tries is itself in such a side.
template <Capacity C>
std::optional<VertexSets> WidestSides(const Graph& piece, std::span<const C> capacities,
                                      Amount minimum_cut, Counters& counters) {
  GrowingSource<C> source(piece, capacities, capacities, counters);
  Array<Vertex> side;
  Vertex root = BusiestVertex(piece);
  for (int tries = 0; tries < 4; ++tries, root = side.back()) {
    VertexSets sides;
    source.Reset();
    source.Absorb(root, minimum_cut + 1);
    for (Vertex v = 0;; source.Absorb(v, minimum_cut + 1)) {
      if (v = source.Next(); v == kNoVertex) return sides;
      if (source.Gather(v, minimum_cut + 1)) continue;
      FindWidestCut(piece, capacities, source, side);
      if (2 * side.size() > piece.vertex_count()) break;
      sides.Add(side);
      source.Absorb(side, minimum_cut + 1);
    }
  }
  return std::nullopt;
}

// The edges of a spanning tree, with what is known of the cuts that part their ends. Those that
// leave one of the `sides` keep it, by its place among them.
Array<Witness> FirstWitnesses(const Graph& piece, Amount minimum_cut, Vertex largest_side,
                              const std::optional<VertexSets>& sides) {
  Array<Vertex> side_of(piece.vertex_count(), kNoVertex);
  for (size_t i = 0; sides && i < sides->size(); ++i) {
    for (const Vertex v : Polled((*sides)[i])) side_of[v] = i;
  }
  const auto size_around = [&](Vertex v) -> Vertex {
    return side_of[v] == kNoVertex ? 0 : (*sides)[side_of[v]].size();
  };
  Array<Witness> witnesses;
  NodeGroups groups(piece.vertex_count());
  for (Vertex v = 0; v < piece.vertex_count(); ++v) {
    for (Arc a = piece.first_arc(v); a < piece.first_arc(v + 1); ++a) {
      PollStop();
      const Vertex u = piece.head(a);
      const auto [larger, smaller] = groups.LargerFirst(v, u);
      if (larger == smaller) continue;
      groups.Absorb(larger, smaller);
      const Vertex size = sides ? std::max(size_around(v), size_around(u)) : largest_side;
      const bool is_inside = sides && side_of[v] == side_of[u];
      Witness witness = size == 0 ? Witness{minimum_cut + 1, kAnySide, v, u}
                                  : Witness{minimum_cut, size - is_inside, v, u};
      if (sides && size > 0 && !is_inside) {
        witness.kept_side = sides->ends[side_of[size_around(v) == size ? v : u]] - size;
      }
      witnesses.push_back(witness);
    }
  }
  return witnesses;
}

template <Capacity C>
class WitnessPeeler {
 public:
  WitnessPeeler(Remainder& remainder, std::span<const C> capacities, Array<Witness> witnesses,
                Array<Vertex> kept)
      : remainder_(remainder),
        cuts_(remainder.piece(), capacities, remainder.budget()),
        heap_(std::less<Witness>(), std::move(witnesses)),
        heirs_(CountingUp<Vertex>(remainder.size())),
        partners_(remainder.size(), {kNoVertex, 0}),
        kept_(std::move(kept)) {}

  void Run(std::span<const Vertex> first_side) {
    CutOff(first_side);
    while (!heap_.empty() && heap_.top().capacity <= remainder_.heaviest_weak_cut() &&
           !remainder_.needs_pruning() && !remainder_.budget().exhausted() && TakeMostPromising()) {
      PollStop();
    }
  }

 private:
  // The remaining vertex that stands for v.
  Vertex Heir(Vertex v) {
    while (heirs_[v] != v) v = heirs_[v] = heirs_[heirs_[v]];
    return v;
  }

  // Makes the witness answer for all cuts between its ends, so that older ones need not.
  void Renew(Witness& witness) {
    witness.serial = ++serial_;
    partners_[witness.one] = {witness.other, serial_};
    partners_[witness.other] = {witness.one, serial_};
  }

  bool IsSuperseded(const Witness& witness) const {
    const auto newer = [&](Vertex v, Vertex u) {
      return partners_[v].vertex == u && partners_[v].serial > witness.serial;
    };
    return newer(witness.one, witness.other) || newer(witness.other, witness.one);
  }

  // The side that the witness found earlier, if it is still a whole, small side.
  std::span<const Vertex> TakeKeptSide(Witness& witness) const {
    if (witness.kept_side == kNoArc) return {};
    const auto side =
        std::span(kept_).subspan(std::exchange(witness.kept_side, kNoArc), witness.side_size);
    const bool is_whole = std::ranges::all_of(side, [&](Vertex v) { return remainder_.has(v); });
    return is_whole && 2 * side.size() <= remainder_.size() ? side : side.first(0);
  }

  // Returns false if the next cut may be too large to be found locally.
  bool TakeMostPromising() {
    Witness witness = heap_.top();
    heap_.pop();
    witness.one = Heir(witness.one);
    witness.other = Heir(witness.other);
    if (witness.one == witness.other || IsSuperseded(witness)) return true;
    level_ = std::max(level_, witness.capacity);
    LocalCut cut;
    std::span<const Vertex> side = TakeKeptSide(witness);
    if (side.empty()) {
      // Cuts far above those that are being made can wait.
      const Amount limit = std::min(level_ + level_ / 4, remainder_.heaviest_weak_cut()) + 1;
      cut = cuts_.Between(witness.one, witness.other, limit);
      side = cut.side;
      Renew(witness);
      witness.capacity = cut.capacity;
      witness.side_size = side.empty() ? kAnySide : side.size();
      if (cut.capacity == limit || (!heap_.empty() && witness < heap_.top())) {
        Defer(witness, side);
        return true;
      }
      if (side.empty()) return false;
    }
    heap_.push(witness);
    CutOff(side);
    level_ = witness.capacity;
    return true;
  }

  void Defer(Witness witness, std::span<const Vertex> side) {
    if (witness.capacity > remainder_.heaviest_weak_cut()) return;
    if (!side.empty() && kept_.size() + side.size() <= remainder_.piece().arc_count()) {
      witness.kept_side = kept_.size();
      kept_.append(side);
    }
    heap_.push(witness);
  }

  void CutOff(std::span<const Vertex> side) {
    const Array<Vertex> neighbours = remainder_.CutOff(side);
    cuts_.Remove(side);
    for (const Vertex v : Polled(side)) heirs_[v] = neighbours[0];
    for (size_t i = 1; i < neighbours.size(); ++i) {
      PollStop();
      Witness witness{0, kAnySide, neighbours[i - 1], neighbours[i]};
      Renew(witness);
      heap_.push(witness);
    }
  }

  struct Partner {
    Vertex vertex;
    uint64_t serial;
  };

  Remainder& remainder_;
  LocalCuts<C> cuts_;
  std::priority_queue<Witness, Array<Witness>> heap_;
  Array<Vertex> heirs_;
  Array<Partner> partners_;  // The other end of each vertex's newest witness.
  uint64_t serial_ = 0;
  Array<Vertex> kept_;
  Amount level_ = heap_.top().capacity;  // The last cut, or the heaviest promise since.
};

template <Capacity C>
absl::Status PeelByWitnessesOver(Remainder& remainder, std::span<const C> capacities,
                                 Amount minimum_cut, std::span<const Vertex> side,
                                 const Context& context) {
  const Graph& piece = remainder.piece();
  const size_t most_witnesses = piece.vertex_count() + piece.edge_count();
  const size_t bytes = LocalCuts<C>::Bytes(piece) + most_witnesses * (sizeof(Witness) + 16);
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation, context.Reserve(bytes, "a cluster's cuts"));
  std::optional<VertexSets> sides =
      WidestSides(piece, capacities, minimum_cut, remainder.budget().counters());
  Array<Witness> witnesses = FirstWitnesses(piece, minimum_cut, side.size(), sides);
  WitnessPeeler<C>(remainder, capacities, std::move(witnesses),
                   sides ? std::move(sides->vertices) : Array<Vertex>())
      .Run(side);
  return absl::OkStatus();
}

}  // namespace

absl::Status PeelByWitnesses(Remainder& remainder, Amount minimum_cut, std::span<const Vertex> side,
                             const Context& context) {
  return remainder.piece().WithCapacities([&](auto capacities) {
    return PeelByWitnessesOver(remainder, capacities, minimum_cut, side, context);
  });
}

}  // namespace cutd
