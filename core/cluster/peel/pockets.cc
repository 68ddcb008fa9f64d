#include "core/cluster/peel/pockets.h"

#include <algorithm>
#include <tuple>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cluster/peel/strong_core.h"
#include "core/cut/global/cut_chain.h"
#include "core/graph/components.h"

namespace cutd {
namespace {

// For a pocket's best cut in the heap, and the arrays by vertex.
constexpr size_t kPocketBytesPerVertex = 256;

// A pocket's lightest cut with the largest side.
struct PocketCut {
  Amount capacity;
  Array<Vertex> side;
  Array<Vertex> pocket;  // Left empty if the side is all of it.

  // The heap's order: the cut to make first is the greatest.
  bool operator<(const PocketCut& other) const {
    return std::tuple(other.capacity, side.size(), other.side[0]) <
           std::tuple(capacity, other.side.size(), side[0]);
  }
};

template <Capacity C>
class PocketPeeler {
 public:
  PocketPeeler(Remainder& remainder, std::span<const C> capacities, Amount level)
      : remainder_(remainder),
        piece_(remainder.piece()),
        capacities_(capacities),
        level_(level),
        source_(piece_, capacities, capacities, remainder.budget().counters()),
        to_core_(piece_.vertex_count(), 0),
        marks_(piece_.vertex_count(), kCore) {}

  void Run(const VertexSets& pockets) {
    for (const Vertex v : Polled(pockets.vertices)) marks_[v] = 0;
    for (const Vertex v : Polled(pockets.vertices)) {
      for (Arc a = piece_.first_arc(v); a < piece_.first_arc(v + 1); ++a) {
        if (marks_[piece_.head(a)] == kCore) to_core_[v] += capacities_[a];
      }
    }
    for (size_t i = 0; i < pockets.size(); ++i) AddPocket(pockets[i]);
    // While no pocket passes the half, the larger side is the more balanced.
    const size_t least_size = 2 * pockets[pockets.IndexOfLargest()].size();
    while (!gave_up_ && !heap_.empty() && remainder_.size() >= least_size &&
           heap_.front().capacity <= remainder_.heaviest_weak_cut()) {
      std::pop_heap(heap_.begin(), heap_.end());
      const PocketCut cut = std::move(heap_.back());
      heap_.pop_back();
      remainder_.CutOff(cut.side);
      if (remainder_.needs_pruning()) break;
      AddRest(cut.pocket);
    }
  }

 private:
  static constexpr uint64_t kCore = ~uint64_t{0};

  // What is left of a pocket may have fallen apart.
  void AddRest(std::span<const Vertex> pocket) {
    const uint64_t seen = ++stamp_;
    for (const Vertex first : Polled(pocket)) {
      found_.clear();
      const auto visit = [&](Vertex v) {
        if (marks_[v] >= seen || !remainder_.has(v)) return;
        marks_[v] = seen;
        found_.push_back(v);
      };
      visit(first);
      for (size_t i = 0; i < found_.size(); ++i) {
        PollStop();
        for (Arc a = piece_.first_arc(found_[i]); a < piece_.first_arc(found_[i] + 1); ++a) {
          if (capacities_[a] > 0) visit(piece_.head(a));
        }
      }
      if (!found_.empty()) AddPocket(found_);
    }
  }

  void AddPocket(std::span<const Vertex> pocket) {
    PocketCut cut{level_, {}, {}};
    for (const Vertex v : Polled(pocket)) {
      cut.capacity = std::min(cut.capacity, remainder_.degree(v));
    }
    if (pocket.size() > 1) {
      Sweep(pocket, cut);
    } else if (remainder_.degree(pocket[0]) <= level_) {
      cut.side = {pocket[0]};
    }
    if (cut.side.empty()) return;
    if (cut.side.size() < pocket.size()) cut.pocket.append(pocket);
    heap_.push_back(std::move(cut));
    std::push_heap(heap_.begin(), heap_.end());
  }

  // Looks for cuts up to best.capacity, with the core as the source.
  void Sweep(std::span<const Vertex> pocket, PocketCut& best) {
    if (gave_up_) return;
    source_.ResetWithin(pocket, to_core_);
    ++stamp_;
    for (Vertex v = 0; (v = source_.Next()) != kNoVertex; source_.Absorb(v, best.capacity + 1)) {
      // Within a side that is known, only a lighter cut is news.
      if (source_.Gather(v, best.capacity + (marks_[v] != stamp_))) continue;
      if (source_.supply(v) < best.capacity) {
        best = {source_.supply(v), {}, {}};
        ++stamp_;
      }
      FindWidestCut(piece_, capacities_, source_, side_);
      for (const Vertex u : Polled(side_)) marks_[u] = stamp_;
      if (side_.size() > best.side.size()) best.side = side_;
      gave_up_ = remainder_.budget().exhausted();
      if (gave_up_) return;
    }
  }

  Remainder& remainder_;
  const Graph& piece_;
  const std::span<const C> capacities_;
  const Amount level_;
  GrowingSource<C> source_;
  Array<Sum<C>> to_core_;  // The capacity from each vertex of a pocket.
  Array<uint64_t> marks_;  // The stamp of the last search or side that held the vertex, or kCore.
  uint64_t stamp_ = 0;
  Array<Vertex> found_;
  Array<Vertex> side_;
  std::vector<PocketCut> heap_;
  bool gave_up_ = false;  // The heap may then lack a cut.
};

// Falling levels to try. A high one allows many cuts, and a low one leaves small pockets.
std::vector<Amount> CoreLevels(const Graph& piece, Amount minimum_cut, Amount weak) {
  Array<Amount> degrees = WeightedDegrees(piece);
  std::vector<Amount> levels;
  for (size_t rank = degrees.size() / 4; rank > 0; rank /= 3) {
    std::ranges::nth_element(degrees, degrees.begin() + rank, Polling());
    levels.push_back(std::min(degrees[rank], weak));
    degrees.resize(rank);
  }
  levels.push_back(minimum_cut);
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  return levels;
}

template <Capacity C>
absl::Status PeelPocketsOver(Remainder& remainder, std::span<const C> capacities,
                             Amount minimum_cut, const Context& context) {
  const Graph& piece = remainder.piece();
  const size_t n = piece.vertex_count();
  const size_t bytes =
      n * kPocketBytesPerVertex + std::max(StrongCoreBytes(piece), GrowingSource<C>::Bytes(piece));
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation, context.Reserve(bytes, "a cluster's cuts"));
  for (const Amount level : CoreLevels(piece, minimum_cut, remainder.heaviest_weak_cut())) {
    const Array<Vertex> core = StrongCore(piece, level, remainder.budget());
    if (core.empty()) continue;
    CUTD_ASSIGN_OR_RETURN(const VertexSets pockets,
                          Components(piece, Joined::kByCapacity, core, context));
    // A pocket may cost the square of its size, though most fall apart long before.
    const size_t largest = pockets[pockets.IndexOfLargest()].size();
    if (2 * largest > n || (level > minimum_cut && largest * largest > 1024 * n)) continue;
    PocketPeeler<C>(remainder, capacities, level).Run(pockets);
    break;
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status PeelPockets(Remainder& remainder, Amount minimum_cut, const Context& context) {
  return remainder.piece().WithCapacities([&](auto capacities) {
    return PeelPocketsOver(remainder, capacities, minimum_cut, context);
  });
}

}  // namespace cutd
