#include "core/graph/edge_list.h"

#include <algorithm>
#include <cstdlib>

#include "core/base/status.h"

namespace cutd {
namespace {

constexpr size_t kSmallestBatch = 256;
constexpr size_t kLargestBatch = size_t{1} << EdgeList::kBatchBits;

template <class T>
absl::Status ReserveIn(EdgeList::Batch& batch, Array<T>& array, size_t count) {
  const size_t more = (count - array.capacity()) * sizeof(T);
  CUTD_RETURN_IF_ERROR(batch.reservation.GrowTo(batch.reservation.bytes() + more, "the edges"));
  array.reserve(count);
  return absl::OkStatus();
}

absl::Status TooManyRows() {
  return ResourceExhausted("more than {} edges are listed", 2 * kMostEdges);
}

}  // namespace

absl::Status EdgeList::MakeRoom(size_t wanted, bool weighted) {
  if (size_ + wanted > 2 * kMostEdges) return TooManyRows();
  if (batches_.empty() || batches_.back().ends.size() == batches_.back().ends.capacity()) {
    Batch& batch = batches_.emplace_back(Batch{.reservation = Reservation(memory_)});
    const size_t room = std::clamp(std::max(size_, wanted), kSmallestBatch, kLargestBatch);
    CUTD_RETURN_IF_ERROR(ReserveIn(batch, batch.ends, room));
  }
  if (Batch& batch = batches_.back(); weighted && batch.capacities.capacity() == 0) {
    CUTD_RETURN_IF_ERROR(ReserveIn(batch, batch.capacities, batch.ends.capacity()));
    batch.capacities.assign(batch.ends.size(), kShortOne);
  }
  return absl::OkStatus();
}

absl::Status EdgeList::Add(Ends ends, Decimal capacity) {
  CUTD_RETURN_IF_ERROR(MakeRoom(1, capacity != Decimal{1}));
  Batch& batch = batches_.back();
  if (capacity.units > ShortDecimal::kMostUnits ||
      std::abs(capacity.exponent) > ShortDecimal::kLargestExponent) {
    Array<Decimal>& stored = batch.long_capacities;
    if (stored.size() == stored.capacity()) {
      CUTD_RETURN_IF_ERROR(ReserveIn(batch, stored, std::max<size_t>(8, 2 * stored.size())));
    }
    batch.capacities.push_back(ShortDecimal::StoredAt(stored.size()));
    stored.push_back(capacity);
  } else if (batch.capacities.capacity() > 0) {
    batch.capacities.push_back({static_cast<uint64_t>(capacity.units), capacity.exponent});
  }
  batch.ends.push_back(ends);
  ++size_;
  return absl::OkStatus();
}

absl::Status EdgeList::Append(std::span<const Ends> ends,
                              std::span<const ShortDecimal> capacities) {
  for (size_t done = 0; done < ends.size();) {
    CUTD_RETURN_IF_ERROR(MakeRoom(ends.size() - done, !capacities.empty()));
    Batch& batch = batches_.back();
    const size_t held = batch.ends.size();
    const size_t count = std::min(ends.size() - done, batch.ends.capacity() - held);
    batch.ends.resize(held + count);
    std::copy_n(&ends[done], count, &batch.ends[held]);
    if (!capacities.empty()) {
      batch.capacities.resize(held + count);
      std::copy_n(&capacities[done], count, &batch.capacities[held]);
    } else if (batch.capacities.capacity() > 0) {
      batch.capacities.resize(held + count, kShortOne);
    }
    done += count;
    size_ += count;
  }
  return absl::OkStatus();
}

absl::Status EdgeList::Append(EdgeList other) {
  if (size_ + other.size_ > 2 * kMostEdges) return TooManyRows();
  for (Batch& batch : other.batches_) batches_.push_back(std::move(batch));
  size_ += other.size_;
  return absl::OkStatus();
}

absl::Status EdgeList::AddReverses() {
  EdgeList reverses(Context{.memory = memory_});
  for (const Batch& batch : batches_) {
    for (size_t i = 0; i < batch.ends.size(); ++i) {
      PollStop();
      const Ends reversed = {batch.ends[i].head, batch.ends[i].tail};
      CUTD_RETURN_IF_ERROR(reverses.Add(reversed, batch.capacity(i)));
    }
  }
  return Append(std::move(reverses));
}

void EdgeList::SetCapacitiesToOne() {
  for (Batch& batch : batches_) {
    batch.capacities = Array<ShortDecimal>();
    batch.long_capacities = Array<Decimal>();
    batch.reservation.ShrinkTo(BytesOf(batch.ends));
  }
}

void EdgeList::DropFirst() {
  Batch& batch = batches_.front();
  batch.ends.erase(batch.ends.begin(), batch.ends.begin() + 1);
  if (!batch.capacities.empty())
    batch.capacities.erase(batch.capacities.begin(), batch.capacities.begin() + 1);
  --size_;
}

}  // namespace cutd
