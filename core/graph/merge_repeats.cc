// EdgeList::MergeIfRepetitive. Logs of messages or trips list each edge many times.
#include <absl/hash/hash.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/graph/edge_list.h"
#include "core/graph/scale.h"

namespace cutd {
namespace {

uint64_t Joined(Ends ends) { return uint64_t{ends.tail} << 32 | ends.head; }

// Whether more than a third of the edges are repeats, judged by all listings of a 256th of them.
bool IsRepetitive(const EdgeList& edges) {
  constexpr uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  const size_t expected = edges.size() / 256;
  Array<uint64_t> sampled;
  for (const EdgeList::Batch& batch : Polled(edges.batches())) {
    for (const Ends ends : batch.ends) {
      if ((Joined(ends) + 1) * kGoldenRatio >> 56 == 0) sampled.push_back(Joined(ends));
    }
    if (sampled.size() > 16 * expected) return true;
  }
  std::ranges::sort(sampled, Polling());
  const size_t distinct = std::unique(sampled.begin(), sampled.end()) - sampled.begin();
  return 3 * distinct < 2 * expected;
}

// Nothing if the result would not be short.
std::optional<Decimal> ShortMerged(Decimal a, Decimal b, bool keep_largest) {
  if (a.exponent < b.exponent) std::swap(a, b);
  if (std::max(a.units, b.units) > ShortDecimal::kMostUnits || a.exponent - b.exponent > 17 ||
      std::abs(b.exponent) > ShortDecimal::kLargestExponent) {
    return std::nullopt;
  }
  a.units *= kPowersOfTen[a.exponent - b.exponent];
  b.units = keep_largest ? std::max(a.units, b.units) : a.units + b.units;
  return b.units <= ShortDecimal::kMostUnits ? std::optional(b) : std::nullopt;
}

// Finds the edges of a list by their ends.
class EdgeIndex {
 public:
  // A batch in the upper bits and an edge in the lower.
  using Place = uint32_t;
  static constexpr int kEdgeBits = EdgeList::kBatchBits;
  static constexpr Place kNowhere = UINT32_MAX;

  EdgeIndex(const EdgeList& edges, const Context& context)
      : edges_(edges), reservation_(context.memory) {}

  // Call it before each Find that may lead to a new edge.
  absl::Status MakeRoom() {
    if (4 * edges_.size() < 3 * slots_.size()) return absl::OkStatus();
    const size_t size = std::max<size_t>(1024, 2 * slots_.size());
    CUTD_RETURN_IF_ERROR(reservation_.GrowTo(size * sizeof(Place), "merging repeated edges"));
    slots_ = Array<Place>();
    slots_.assign(size, kNowhere);
    for (size_t b = 0; b < edges_.batches().size(); ++b) {
      const Array<Ends>& ends = edges_.batches()[b].ends;
      for (size_t i = 0; i < ends.size(); ++i) {
        PollStop();
        Find(ends[i]) = b << kEdgeBits | i;
      }
    }
    return absl::OkStatus();
  }

  Place& Find(Ends ends) {
    for (size_t i = absl::Hash<uint64_t>()(Joined(ends));; ++i) {
      Place& place = slots_[i & (slots_.size() - 1)];
      if (place == kNowhere || edges_.batches()[BatchOf(place)].ends[EdgeOf(place)] == ends) {
        return place;
      }
    }
  }

  Place Last() const {
    return (edges_.batches().size() - 1) << kEdgeBits | (edges_.batches().back().ends.size() - 1);
  }
  static size_t BatchOf(Place place) { return place >> kEdgeBits; }
  static size_t EdgeOf(Place place) { return place & ((1U << kEdgeBits) - 1); }

 private:
  const EdgeList& edges_;
  Reservation reservation_;
  Array<Place> slots_;
};

}  // namespace

absl::Status EdgeList::MergeIfRepetitive(bool keep_largest, const Context& context) {
  if (size_ < next_merge_) return absl::OkStatus();
  if (IsRepetitive(*this)) {
    std::vector<Batch> old = std::exchange(batches_, {});
    size_ = 0;
    EdgeIndex index(*this, context);
    for (Batch& batch : old) {
      for (size_t i = 0; i < batch.ends.size(); ++i) {
        PollStop();
        CUTD_RETURN_IF_ERROR(index.MakeRoom());
        EdgeIndex::Place& place = index.Find(batch.ends[i]);
        if (place != EdgeIndex::kNowhere) {
          Batch& home = batches_[EdgeIndex::BatchOf(place)];
          const size_t edge = EdgeIndex::EdgeOf(place);
          if (const auto both = ShortMerged(home.capacity(edge), batch.capacity(i), keep_largest)) {
            home.capacities[edge] = {static_cast<uint64_t>(both->units), both->exponent};
            ++(batch.ends[i].tail == batch.ends[i].head ? merged_loops_ : merged_);
            continue;
          }
        }
        CUTD_RETURN_IF_ERROR(MakeRoom(1, /*weighted=*/true));
        CUTD_RETURN_IF_ERROR(Add(batch.ends[i], batch.capacity(i)));
        place = index.Last();
      }
      batch = Batch();
    }
  }
  next_merge_ = std::max(next_merge_, 2 * size_);
  return absl::OkStatus();
}

}  // namespace cutd
